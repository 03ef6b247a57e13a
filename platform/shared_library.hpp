#pragma once

#include <filesystem>
#include <string>

namespace ifckernel::platform {

/// The folder of the library or program that holds this code; empty if that cannot be told.
std::filesystem::path own_folder();

/// Loads the module with this file name, for good, and returns the address of one of its symbols. It is looked for
/// in `own_folder`, and then where the system looks for libraries.
/// Throws Error if it cannot be loaded, or lacks the symbol.
void* load_symbol(const std::string& module, const char* symbol);

}  // namespace ifckernel::platform
