#pragma once

#include <cstdint>
#include <filesystem>
#include <variant>

#include "ifckernel/write.hpp"

namespace ifckernel::cli {

enum class ExitStatus : std::uint8_t {
  complete = 0,
  incomplete = 1,  ///< Output was written, but an element failed or lost a part.
  refused = 2,     ///< Nothing was written.
};

struct Input {
  std::filesystem::path path;  ///< "-" is standard input.
  OpenOptions options;

  [[nodiscard]] Model open() const { return Model::open(path == "-" ? "/dev/stdin" : path, options); }
};

struct Convert {
  Input input;
  std::filesystem::path output;
  std::filesystem::path report;
  WriteOptions options;
  bool quiet = false;
};

struct Info {
  Input input;
};

/// A command to run, or the status to end with because parsing has said all there is to say.
using Command = std::variant<ExitStatus, Convert, Info>;

Command parse_arguments(int count, const char* const* arguments);

ExitStatus run(const Convert& command);
ExitStatus run(const Info& command);
inline ExitStatus run(ExitStatus status) { return status; }

}  // namespace ifckernel::cli
