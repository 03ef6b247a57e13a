#pragma once

#include "cli/commands.hpp"

namespace ifckernel::cli {

/// Throws Error if the log would be appended to a model, or to a file that the command reads or writes.
void check_log_path(const Invocation& invocation);

}  // namespace ifckernel::cli
