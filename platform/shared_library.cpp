#include "platform/shared_library.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include <filesystem>

#include "ifckernel/diagnostic.hpp"

namespace ifckernel::platform {
namespace {

std::filesystem::path locate(const std::string& module) {
  static const char kInThisBinary = 0;
  Dl_info own{};
  if (dladdr(&kInThisBinary, &own) == 0 || own.dli_fname == nullptr) return module;
  const std::filesystem::path beside = std::filesystem::path(own.dli_fname).parent_path() / module;
  std::error_code ignored;
  return std::filesystem::exists(beside, ignored) ? beside : std::filesystem::path(module);
}

}  // namespace

void* load_symbol(const std::string& module, const char* symbol) {
  void* handle = dlopen(locate(module).c_str(), RTLD_LAZY | RTLD_LOCAL);
  void* address = handle != nullptr ? dlsym(handle, symbol) : nullptr;
  if (address == nullptr)
    throw Error(codes::kBrokenInstallation, fmt::format("Cannot load {}: {}.", module, dlerror()));
  return address;
}

}  // namespace ifckernel::platform
