#pragma once

#include <functional>
#include <string_view>

#include "cli/job_result.hpp"
#include "ifckernel/run.hpp"

namespace ifckernel::cli {

/// Work on the elements of a model. It opens the model itself, and runs the library with the options it is given.
/// It may be killed and started anew, so it prints and commits files only once its elements are done.
using Job = std::function<JobResult(const RunOptions&)>;

/// Runs the job in a child process. If an element crashes it or hangs, the job is run again with that element
/// failing cleanly. Throws Error if the job throws, or keeps dying with no element to blame.
/// This process must have no other thread, so it must never open a model itself. `file` is for the log.
JobResult supervise(std::string_view file, const RunOptions& options, const Job& job);

}  // namespace ifckernel::cli
