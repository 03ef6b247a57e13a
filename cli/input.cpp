#include "cli/input.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "cli/log.hpp"
#include "platform/process/this_process.hpp"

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

RepeatableInput::RepeatableInput(Input input) : input_(std::move(input)) {
  input_.options.logging = library_log();
  if (input_.path == "-") {
    content_ = read_to_end(stdin);
  } else if (std::error_code ignored; std::filesystem::is_other(input_.path, ignored)) {
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> pipe(std::fopen(input_.path.c_str(), "rb"), std::fclose);
    content_ = read_to_end(pipe.get());
  }
}

Model RepeatableInput::open() {
  return content_ ? Model::from_memory(std::move(*content_), input_.options) : Model::open(input_.path, input_.options);
}

}  // namespace ifckernel::cli
