#include "platform/windows/system.hpp"

#include <algorithm>
#include <system_error>

namespace ifckernel::platform {
namespace {

constexpr std::wstring_view kLongForm = LR"(\\?\)";
constexpr std::wstring_view kLongNetworkForm = LR"(\\?\UNC\)";

}  // namespace

std::string narrow(std::wstring_view wide) {
  constexpr std::size_t kBytesOfUnit = 3;
  std::string text(kBytesOfUnit * wide.size(), '\0');
  text.resize(WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()), text.data(),
                                  static_cast<int>(text.size()), nullptr, nullptr));
  return text;
}

std::string last_error() {
  const DWORD code = GetLastError();
  const std::error_condition common = std::system_category().default_error_condition(static_cast<int>(code));
  if (code != ERROR_SHARING_VIOLATION && common.category() == std::generic_category()) return common.message();
  constexpr DWORD kLongest = 512;
  std::wstring message(kLongest, L'\0');
  message.resize(FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr, code, 0,
                                message.data(), kLongest, nullptr));
  message.resize(message.find_last_not_of(L". \r\n") + 1);
  return message.empty() ? "error " + std::to_string(code) : narrow(message);
}

std::wstring of_any_length(const std::filesystem::path& path) {
  std::wstring full(GetFullPathNameW(path.c_str(), 0, nullptr, nullptr), L'\0');
  full.resize(GetFullPathNameW(path.c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr));
  if (full.size() < MAX_PATH || full.starts_with(kLongForm) || full.starts_with(LR"(\\.\)")) return path.native();
  return full.starts_with(LR"(\\)") ? std::wstring(kLongNetworkForm) + full.substr(2) : std::wstring(kLongForm) + full;
}

Handle open_to_inspect(const std::filesystem::path& path) {
  return owning(CreateFileW(of_any_length(path).c_str(), 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                            nullptr, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr));
}

std::filesystem::path path_of(HANDLE file) {
  if (GetFileType(file) != FILE_TYPE_DISK) return {};
  std::wstring path(GetFinalPathNameByHandleW(file, nullptr, 0, 0), L'\0');
  path.resize(GetFinalPathNameByHandleW(file, path.data(), static_cast<DWORD>(path.size()), 0));
  // MinGW's library does not know the long form.
  if (path.starts_with(kLongNetworkForm)) return LR"(\\)" + path.substr(kLongNetworkForm.size());
  return path.starts_with(kLongForm) ? path.substr(kLongForm.size()) : path;
}

bool write_all(HANDLE file, std::string_view bytes) {
  for (DWORD written = 0; !bytes.empty(); bytes.remove_prefix(written)) {
    const auto size = static_cast<DWORD>(std::min(bytes.size(), kLargestTransfer));
    if (WriteFile(file, bytes.data(), size, &written, nullptr) == 0) return false;
  }
  return true;
}

}  // namespace ifckernel::platform
