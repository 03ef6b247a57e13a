#pragma once

#include <functional>
#include <string>

#include "cli/exit_status.hpp"

namespace ifckernel::cli {

struct JobResult {
  ExitStatus status = ExitStatus::complete;
  std::string data{};  ///< Any bytes that the caller needs: the job cannot change the caller's memory.
};

/// What `work` returns or throws, as bytes for another process.
std::string encode_outcome(const std::function<JobResult()>& work);

/// There, returns or throws it again.
JobResult decode_outcome(const std::string& bytes);

}  // namespace ifckernel::cli
