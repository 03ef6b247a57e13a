#pragma once

#include <functional>
#include <string>

#include "cli/exit_status.hpp"
#include "ifckernel/run.hpp"

namespace ifckernel::cli {

struct JobResult {
  ExitStatus status = ExitStatus::complete;
  std::string data{};  ///< Any bytes that the caller needs: the job cannot change the caller's memory.
};

/// Work on the elements of one model. It opens the model itself, and runs the library with the options it is given.
/// It may be killed and started anew, so it prints and commits files only once its elements are done.
using Job = std::function<JobResult(const RunOptions&)>;

/// Runs the job in a child process. If an element crashes it or hangs, the job is run again with that element
/// failing cleanly. Throws Error if the job throws, or keeps dying with no element to blame.
/// This process must have no other thread, so it must never open a model itself.
JobResult supervise(const RunOptions& options, const Job& job);

/// What `work` returns or throws, as bytes for another process; there, `result_of` returns or throws it again.
std::string answer_of(const std::function<JobResult()>& work);
JobResult result_of(const std::string& answer);

}  // namespace ifckernel::cli
