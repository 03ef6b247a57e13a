#pragma once

#include <filesystem>
#include <variant>

#include "cli/exit_status.hpp"
#include "cli/input.hpp"
#include "ifckernel/write.hpp"

namespace ifckernel::cli {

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
