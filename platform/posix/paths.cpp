#include "platform/paths.hpp"

namespace ifckernel::platform {

std::string to_text(const std::filesystem::path& path) { return path.native(); }

std::string to_generic_text(const std::filesystem::path& path) { return path.generic_string(); }

std::filesystem::path to_path(std::string_view text) { return text; }

std::filesystem::path resolved(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::canonical(path, ignored);
}

Stream open_to_read(const std::filesystem::path& path) { return Stream(std::fopen(path.c_str(), "rbe")); }

Stream open_to_append(const std::filesystem::path& path) { return Stream(std::fopen(path.c_str(), "abe")); }

}  // namespace ifckernel::platform
