#include "platform/input_file.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "ifckernel/diagnostic.hpp"
#include "platform/paths.hpp"

namespace ifckernel::platform {

void read_blocks(const std::filesystem::path& path, const std::function<void(std::string_view)>& receive) {
  const Stream file = open_to_read(path);
  std::string block(std::size_t{1} << 16U, '\0');
  while (file && std::ferror(file.get()) == 0) {
    if (std::feof(file.get()) != 0) return;
    receive({block.data(), std::fread(block.data(), 1, block.size(), file.get())});
  }
  const std::string reason = std::generic_category().message(errno);
  throw Error(codes::kUnreadableInput, fmt::format("Cannot read {}: {}.", to_text(path), reason));
}

std::string read_whole(const std::filesystem::path& path) {
  std::string content;
  read_blocks(path, [&](std::string_view block) { content += block; });
  return content;
}

}  // namespace ifckernel::platform
