#include "platform/shared_library.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include "ifckernel/diagnostic.hpp"
#include "platform/posix/system.hpp"

namespace ifckernel::platform {
namespace {

std::filesystem::path find_own_folder() {
  std::error_code ignored;
  return std::filesystem::absolute(binary_that_holds(reinterpret_cast<const void*>(&own_folder)), ignored)
      .parent_path();
}

/// It is found on loading, as its path may be relative and the host may change folders.
const std::filesystem::path kOwnFolder = find_own_folder();

}  // namespace

std::filesystem::path own_folder() { return kOwnFolder; }

void* load_symbol(const std::string& module, const char* symbol) {
  const std::filesystem::path beside = own_folder() / module;
  std::error_code ignored;
  void* handle =
      dlopen(std::filesystem::exists(beside, ignored) ? beside.c_str() : module.c_str(), RTLD_LAZY | RTLD_LOCAL);
  void* address = handle != nullptr ? dlsym(handle, symbol) : nullptr;
  if (address == nullptr)
    throw Error(codes::kBrokenInstallation, fmt::format("Cannot load {}: {}.", module, dlerror()));
  return address;
}

}  // namespace ifckernel::platform
