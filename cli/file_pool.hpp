#pragma once

#include <functional>
#include <vector>

#include "cli/progress.hpp"
#include "ifckernel/model_files.hpp"
#include "ifckernel/run.hpp"

namespace ifckernel::cli {

struct FileWork {
  /// Called with a file's index, on a thread of its own. It leaves the work to a worker, by the options it is given.
  std::function<void(std::size_t, const RunOptions&)> job;
  /// Called on the caller's thread as each file ends.
  std::function<void(std::size_t)> finished{};
};

/// Works on as many files at once as `options` has threads, the largest first.
void work_on_files(const std::vector<ModelFile>& files, const RunOptions& options, const FileWork& work,
                   Progress& progress);

}  // namespace ifckernel::cli
