#include "cli/input.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include "cli/log.hpp"
#include "platform/paths.hpp"
#include "platform/this_process.hpp"

namespace ifckernel::cli {
namespace {

std::string read_to_end(std::FILE* stream) {
  std::string content;
  std::array<char, std::size_t{1} << 16U> block{};
  while (stream != nullptr && std::ferror(stream) == 0) {
    if (std::feof(stream) != 0) return content;
    content.append(block.data(), std::fread(block.data(), 1, block.size(), stream));
  }
  throw Error(codes::kUnreadableInput, "the file cannot be read: " + std::generic_category().message(errno));
}

}  // namespace

bool Input::is(const std::filesystem::path& other) const {
  std::error_code ignored;
  return std::filesystem::equivalent(path == "-" ? platform::standard_input_path() : path, other, ignored);
}

std::optional<std::string> Input::drain() const {
  if (path == "-") return read_to_end(stdin);
  if (std::error_code ignored; std::filesystem::is_other(path, ignored))
    return read_to_end(platform::open_to_read(path).get());
  return std::nullopt;
}

Model Input::open() const {
  OpenOptions logged = options;
  logged.logging = library_log();
  std::optional<std::string> content = drain();
  return content ? Model::from_memory(std::move(*content), logged) : Model::open(path, logged);
}

}  // namespace ifckernel::cli
