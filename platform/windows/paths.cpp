#include "platform/paths.hpp"

#include <share.h>

#include "platform/windows/system.hpp"

namespace ifckernel::platform {

std::string to_text(const std::filesystem::path& path) { return narrow(path.native()); }

std::string to_generic_text(const std::filesystem::path& path) { return narrow(path.generic_wstring()); }

std::filesystem::path to_path(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  const auto size = static_cast<int>(text.size());
  wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size));
  return wide;
}

// MinGW's own `canonical` follows no link.
std::filesystem::path resolved(const std::filesystem::path& path) {
  const Handle file = open_to_inspect(path);
  return file ? path_of(file.get()) : std::filesystem::path();
}

std::filesystem::path comparable(const std::filesystem::path& path) {
  std::wstring upper = path.native();
  const auto size = static_cast<int>(upper.size());
  LCMapStringEx(LOCALE_NAME_INVARIANT, LCMAP_UPPERCASE, path.c_str(), size, upper.data(), size, nullptr, nullptr, 0);
  return upper;
}

Stream open_to_read(const std::filesystem::path& path) {
  return Stream(_wfsopen(of_any_length(path).c_str(), L"rbN", _SH_DENYNO));
}

Stream open_to_append(const std::filesystem::path& path) {
  return Stream(_wfsopen(of_any_length(path).c_str(), L"abN", _SH_DENYNO));
}

}  // namespace ifckernel::platform
