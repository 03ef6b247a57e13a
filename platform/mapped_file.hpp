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
  bool is_mapped = false;
};

inline Bytes owned(std::string content) {
  auto owner = std::make_shared<const std::string>(std::move(content));
  return {*owner, owner};
}

/// A file's content: mapped if it can be, and else read to its end. Throws Error if it cannot be read.
Bytes map_file(const std::filesystem::path& path);

/// Takes the pages of this part of a mapping out of the process. They come back when they are read.
void release_pages(std::string_view mapped);

}  // namespace ifckernel::platform
