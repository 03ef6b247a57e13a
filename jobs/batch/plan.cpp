#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "exporters/element_files.hpp"
#include "exporters/formats.hpp"
#include "exporters/text.hpp"
#include "exporters/write_options.hpp"
#include "jobs/batch/layout.hpp"
#include "platform/paths.hpp"

namespace ifckernel {
namespace {

namespace fs = std::filesystem;

void validate(const BatchOptions& options) {
  const auto refuse = [](const std::string& message) { throw Error(codes::kInvalidOption, message); };
  if (options.out_dir.empty()) refuse("No output folder is given.");
  if (options.formats.empty()) refuse("No format is given.");
  if (options.shard < 1 || options.shard > options.shards) {
    refuse(fmt::format("There is no shard {} of {}; they count from 1.", options.shard, options.shards));
  }
  std::set<std::string> seen;
  std::vector<fs::path> names;
  for (const std::string& format : options.formats) {
    if (format.find_first_of("./\\") != std::string::npos)
      refuse(fmt::format("\"{}\" is not a format such as stp.", format));
    exporters::format_of(names.emplace_back(platform::to_path("NAME." + format)));
    if (!seen.insert(exporters::lower_case(format)).second)
      refuse(fmt::format("The format {} is given twice.", format));
  }
  exporters::validate(options.write, names);
}

/// The files that a task may write, or with `split` the folder that it fills.
std::set<fs::path> claims_of(const ModelFile& task, const BatchOptions& options) {
  std::set<fs::path> claims;
  for (const fs::path& output : jobs::outputs_of(task, options)) {
    if (options.write.split) {
      claims.insert(exporters::ElementFiles::folder_of(output));
    } else {
      for (const fs::path& file : exporters::files_of(output)) claims.insert(file);
    }
  }
  return claims;
}

void refuse_clashes(const std::vector<ModelFile>& tasks, const BatchOptions& options) {
  const auto refuse = [](const ModelFile& one, const ModelFile& other, const fs::path& output) {
    throw Error(codes::kNameClash, fmt::format("{} and {} would both be written to {}.", platform::to_text(one.path),
                                               platform::to_text(other.path), platform::to_text(output)));
  };
  std::map<fs::path, const ModelFile*> owners;
  for (const ModelFile& task : tasks) {
    for (const fs::path& claim : claims_of(task, options)) {
      if (const auto [entry, is_new] = owners.emplace(platform::comparable(claim), &task); !is_new)
        refuse(*entry->second, task, claim);
    }
  }
  if (options.write.split) return;
  // Paths are ordered by their parts, so what lies below one comes right after it.
  for (auto file = owners.begin(), next = std::next(file); next != owners.end(); file = next++) {
    if (platform::to_generic_text(next->first).starts_with(platform::to_generic_text(file->first) + '/'))
      refuse(*file->second, *next->second, file->first);
  }
}

void refuse_overwriting(const std::vector<ModelFile>& tasks, const BatchOptions& options) {
  std::error_code ignored;
  std::set<fs::path> inputs;
  for (const ModelFile& task : tasks) inputs.insert(fs::weakly_canonical(task.path, ignored));
  for (const ModelFile& task : tasks) {
    for (const fs::path& output : jobs::outputs_of(task, options)) {
      if (fs::exists(output, ignored) && inputs.contains(fs::canonical(output, ignored))) {
        throw Error(codes::kCannotWrite, fmt::format("Cannot write {}: it is an input.", platform::to_text(output)));
      }
    }
  }
}

}  // namespace

std::vector<ModelFile> plan_batch(const std::vector<fs::path>& inputs, const BatchOptions& options) {
  validate(options);
  const std::vector<ModelFile> all = find_models(inputs);
  refuse_clashes(all, options);
  refuse_overwriting(all, options);
  std::vector<ModelFile> tasks;
  for (std::size_t i = options.shard - 1; i < all.size(); i += options.shards) tasks.push_back(all[i]);
  return tasks;
}

}  // namespace ifckernel
