#pragma once

#include <filesystem>
#include <vector>

#include "ifckernel/batch.hpp"
#include "jobs/model_files.hpp"
#include "platform/paths.hpp"

/// Where a task's files go.
namespace ifckernel::jobs {

/// One for each format. With `split`, each stands for a folder.
inline std::vector<std::filesystem::path> outputs_of(const ModelFile& task, const BatchOptions& options) {
  std::vector<std::filesystem::path> paths;
  paths.reserve(options.formats.size());
  for (const std::string& format : options.formats)
    paths.push_back(options.out_dir / platform::to_path(stem_of(task) + '.' + format));
  return paths;
}

/// Each task has a state of its own, so that tasks on different machines need no lock.
inline std::filesystem::path state_of(const ModelFile& task, const BatchOptions& options) {
  return options.out_dir / ".ifckernel" / platform::to_path(task.name + ".json");
}

}  // namespace ifckernel::jobs
