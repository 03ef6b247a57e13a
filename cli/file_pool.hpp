#pragma once

#include <functional>
#include <string>
#include <vector>

#include "cli/isolated_job.hpp"
#include "cli/progress.hpp"
#include "ifckernel/model_files.hpp"

namespace ifckernel::cli {

struct FileWork {
  /// Runs in another process, like a Job of `supervise`.
  std::function<std::string(const ModelFile&, const RunOptions&)> job;
  /// Called in this process as each file ends, with its index.
  std::function<void(std::size_t, const Answer&)> finished;
};

/// Works on as many files at once as `options` has threads, each isolated, the largest first.
void work_on_files(const std::vector<ModelFile>& files, const RunOptions& options, const Allowance& allowance,
                   const FileWork& work, Progress& progress);

}  // namespace ifckernel::cli
