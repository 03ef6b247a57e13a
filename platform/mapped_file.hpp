#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace ifckernel::platform {

/// Bytes and whatever keeps them alive: a mapping or a string.
struct Bytes {
  std::string_view view;
  std::shared_ptr<const void> owner;
};

inline Bytes owned(std::string content) {
  auto owner = std::make_shared<const std::string>(std::move(content));
  return {*owner, owner};
}

/// A file's content: mapped if it can be, and else read to its end. Throws Error if it cannot be read.
Bytes map_file(const std::filesystem::path& path);

}  // namespace ifckernel::platform
