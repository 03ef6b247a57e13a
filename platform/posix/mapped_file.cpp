#include "platform/mapped_file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "ifckernel/diagnostic.hpp"
#include "platform/posix/system.hpp"

namespace ifckernel::platform {
namespace {

[[noreturn]] void fail() { throw Error(codes::kUnreadableInput, "the file cannot be read: " + last_error()); }

/// For pipes, and file systems that cannot map.
std::string read_to_end(const Descriptor& file) {
  std::string content;
  std::string block(std::size_t{1} << 16U, '\0');
  while (const ssize_t size = read(file.get(), block.data(), block.size())) {
    if (size < 0 && errno != EINTR) fail();
    if (size > 0) content.append(block, 0, size);
  }
  return content;
}

}  // namespace

Bytes map_file(const std::filesystem::path& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!file || fstat(file.get(), &status) != 0) fail();
  const auto size = static_cast<std::size_t>(status.st_size);
  void* start = S_ISREG(status.st_mode) ? mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file.get(), 0) : MAP_FAILED;
  if (start == MAP_FAILED) return owned(read_to_end(file));
  return {{static_cast<const char*>(start), size}, {start, [size](void* mapping) { munmap(mapping, size); }}, true};
}

void release_pages(std::string_view mapped) {
  const std::size_t into_page =
      reinterpret_cast<std::uintptr_t>(mapped.data()) % static_cast<std::size_t>(getpagesize());
  madvise(const_cast<char*>(mapped.data()) - into_page, mapped.size() + into_page, MADV_DONTNEED);
}

}  // namespace ifckernel::platform
