#pragma once

#include "cli/commands.hpp"

namespace ifckernel::cli {

/// Like `compare_models`, but with each pair isolated. Throws Error if none of a side's files can be read.
Comparison compare_files(const std::vector<ModelFile>& before, const std::vector<ModelFile>& after,
                         const Compare& command);

}  // namespace ifckernel::cli
