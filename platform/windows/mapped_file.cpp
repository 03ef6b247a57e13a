#include "platform/mapped_file.hpp"

#include <system_error>

#include "ifckernel/diagnostic.hpp"
#include "platform/windows/system.hpp"

namespace ifckernel::platform {
namespace {

[[noreturn]] void fail(const std::string& reason) {
  throw Error(codes::kUnreadableInput, "the file cannot be read: " + reason);
}

/// For pipes, empty files, and file systems that cannot map.
std::string read_to_end(const Handle& file) {
  constexpr DWORD kBlockSize = 1U << 16U;
  std::string content;
  std::string block(kBlockSize, '\0');
  for (DWORD size = 0; ReadFile(file.get(), block.data(), kBlockSize, &size, nullptr) != 0;) {
    if (size == 0) return content;
    content.append(block, 0, size);
  }
  if (GetLastError() != ERROR_BROKEN_PIPE) fail(last_error());
  return content;
}

}  // namespace

Bytes map_file(const std::filesystem::path& path) {
  if (std::error_code ignored; std::filesystem::is_directory(path, ignored))
    fail(std::make_error_code(std::errc::is_a_directory).message());
  // The application that has exported it may still have it open.
  const Handle file = owning(CreateFileW(of_any_length(path).c_str(), GENERIC_READ,
                                         FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr, OPEN_EXISTING,
                                         FILE_ATTRIBUTE_NORMAL, nullptr));
  if (!file) fail(last_error());
  LARGE_INTEGER size{};
  const bool is_on_disk = GetFileType(file.get()) == FILE_TYPE_DISK && GetFileSizeEx(file.get(), &size) != 0;
  const Handle mapping(is_on_disk ? CreateFileMappingW(file.get(), nullptr, PAGE_READONLY, 0, 0, nullptr) : nullptr);
  const void* start = mapping ? MapViewOfFile(mapping.get(), FILE_MAP_READ, 0, 0, 0) : nullptr;
  if (start == nullptr) return owned(read_to_end(file));
  return {{static_cast<const char*>(start), static_cast<std::size_t>(size.QuadPart)},
          {start, [](const void* view) { UnmapViewOfFile(view); }},
          true};
}

// Unlocking what is not locked does just that.
void release_pages(std::string_view mapped) { VirtualUnlock(const_cast<char*>(mapped.data()), mapped.size()); }

}  // namespace ifckernel::platform
