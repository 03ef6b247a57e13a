#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "ifckernel/model.hpp"

namespace ifckernel::cli {

struct Input {
  std::filesystem::path path;  ///< "-" is standard input.
  OpenOptions options;

  /// Whether that is the same file, under whatever name.
  [[nodiscard]] bool is(const std::filesystem::path& other) const;
};

/// An input that one worker after another can open, even if it is a stream. Make it before calling `supervise`.
class RepeatableInput {
 public:
  /// Reads standard input or a pipe to its end. Throws Error if that fails.
  explicit RepeatableInput(Input input);

  /// Once in each process.
  [[nodiscard]] Model open();

 private:
  Input input_;
  std::optional<std::string> content_;
};

}  // namespace ifckernel::cli
