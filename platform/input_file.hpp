#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace ifckernel::platform {

/// Hands over a file's bytes in blocks of one size, but for the last. Throws Error if it cannot be read.
void read_blocks(const std::filesystem::path& path, const std::function<void(std::string_view)>& receive);

std::string read_whole(const std::filesystem::path& path);

}  // namespace ifckernel::platform
