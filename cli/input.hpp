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

  /// All of standard input or of a pipe, which a worker that is started anew could not read again; none for a file.
  /// Throws Error if it cannot be read.
  [[nodiscard]] std::optional<std::string> drain() const;

  /// Opens it in this process.
  [[nodiscard]] Model open() const;
};

}  // namespace ifckernel::cli
