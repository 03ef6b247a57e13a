#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <map>
#include "ifckernel/batch.hpp"

namespace ifckernel::jobs {

/// What is stored of a finished task.
struct TaskState {
  std::string recipe;  ///< A digest of all that the outputs were made from.
  TaskResult result;
  std::vector<std::string> digests;  ///< One for each of the result's outputs.
  std::map<std::string, std::string>
      textures{};  ///< The digest of each image file that was looked for, by its name in the model.
};

/// Throws Error if the file cannot be read.
std::string digest_of(const std::filesystem::path& file);

/// Of the file that a model means by `name`; empty if that cannot be had.
std::string digest_beside(const std::filesystem::path& model, const std::string& name);

/// Of the input's content, the options that bear on the outputs, and this release. Throws like digest_of.
std::string recipe_of(const ModelFile& task, const BatchOptions& options);

/// None if it is missing or damaged, since the task can then be done anew. Throws Error if its format is newer.
std::optional<TaskState> read_state(const std::filesystem::path& path);

void write_state(const TaskState& state, const std::filesystem::path& path);

}  // namespace ifckernel::jobs
