#include "cli/compare_files.hpp"

#include <map>
#include "cli/file_pool.hpp"
#include "cli/log.hpp"
#include "cli/measure_files.hpp"
#include "platform/paths.hpp"

namespace ifckernel::cli {
namespace {

/// Each has one file or none.
struct FilePair {
  std::vector<ModelFile> before;
  std::vector<ModelFile> after;

  [[nodiscard]] const ModelFile& leader() const { return after.empty() ? before.front() : after.front(); }
};

std::map<std::string, FilePair> pair_by_name(const std::vector<ModelFile>& before,
                                             const std::vector<ModelFile>& after) {
  if (before.size() == 1 && after.size() == 1) return {{after.front().name, {before, after}}};
  std::map<std::string, FilePair> pairs;
  for (const ModelFile& file : before) pairs[file.name].before = {file};
  for (const ModelFile& file : after) pairs[file.name].after = {file};
  return pairs;
}

/// Nothing tells which of the two it was that the job failed on, so it counts as the one that leads.
Comparison failed(const FilePair& pair, const Error& error, const CompareOptions& options) {
  Baseline before;
  Baseline after;
  for (const ModelFile& file : pair.before) before.models.push_back({file});
  for (const ModelFile& file : pair.after) after.models.push_back({file});
  (pair.after.empty() ? before : after).models.front().diagnostics = {{.code = error.code(), .message = error.what()}};
  return compare(std::move(before), std::move(after), options);
}

}  // namespace

Comparison compare_files(const std::vector<ModelFile>& before, const std::vector<ModelFile>& after,
                         const Compare& command) {
  const MeasureOptions& options = command.measuring;
  compare_models({}, {}, options, command.options);  // Refuses invalid options before any process is started.
  const std::map<std::string, FilePair> pairs = pair_by_name(before, after);
  std::vector<ModelFile> leaders;
  leaders.reserve(pairs.size());
  for (const auto& [name, pair] : pairs) leaders.push_back(pair.leader());

  std::vector<Comparison> parts(pairs.size());
  const auto job = [&](std::size_t index, const RunOptions& run) {
    const FilePair& pair = pairs.at(leaders[index].name);
    try {
      parts[index] = compare_models(pair.before, pair.after, {options.settings, options.limits, run, library_log()},
                                    command.options);
    } catch (const Error& error) {
      log({.level = LogLevel::error,
           .message = error.what(),
           .file = platform::to_text(leaders[index].path),
           .code = error.code()});
      parts[index] = failed(pair, error, command.options);
    }
  };
  Progress progress(command.quiet);
  work_on_files(leaders, options.run, {job}, progress);

  Comparison comparison = join(std::move(parts));
  for (Baseline* side : {&comparison.before, &comparison.after}) {
    side->settings = options.settings;
    require_a_readable_model(*side);
  }
  return comparison;
}

}  // namespace ifckernel::cli
