#include "platform/shared_library.hpp"

#include <fmt/core.h>

#include "ifckernel/diagnostic.hpp"
#include "platform/paths.hpp"
#include "platform/windows/system.hpp"

namespace ifckernel::platform {

std::filesystem::path own_folder() {
  static const wchar_t kInThisBinary = 0;
  HMODULE own = nullptr;
  constexpr DWORD kByAddress = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
  if (GetModuleHandleExW(kByAddress, &kInThisBinary, &own) == 0) return {};
  constexpr DWORD kLongestPath = 32768;
  std::wstring path(kLongestPath, L'\0');
  path.resize(GetModuleFileNameW(own, path.data(), kLongestPath));
  return std::filesystem::path(path).parent_path();
}

void* load_symbol(const std::string& module, const char* symbol) {
  const std::filesystem::path beside = own_folder() / to_path(module);
  std::error_code ignored;
  // What the module needs is then looked for beside it too, and not beside the host's program.
  const HMODULE handle = std::filesystem::exists(beside, ignored)
                             ? LoadLibraryExW(beside.c_str(), nullptr, LOAD_WITH_ALTERED_SEARCH_PATH)
                             : LoadLibraryExW(to_path(module).c_str(), nullptr, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
  const FARPROC address = handle != nullptr ? GetProcAddress(handle, symbol) : nullptr;
  if (address == nullptr)
    throw Error(codes::kBrokenInstallation, fmt::format("Cannot load {}: {}.", module, last_error()));
  return reinterpret_cast<void*>(address);
}

}  // namespace ifckernel::platform
