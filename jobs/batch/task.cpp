#include <algorithm>
#include <array>

#include "exporters/element_files.hpp"
#include "jobs/batch/layout.hpp"
#include "jobs/batch/state.hpp"
#include "jobs/isolated_jobs.hpp"
#include "model/diagnostics.hpp"
#include "model/ordered_run.hpp"
#include "model/selection.hpp"
#include "model/selection_hints.hpp"
#include "model/texture_files.hpp"
#include "platform/host_logger.hpp"
#include "platform/output_file.hpp"
#include "platform/paths.hpp"

namespace ifckernel {
namespace {

namespace fs = std::filesystem;
using jobs::TaskState;

bool is_unchanged(const TaskState& state, std::size_t output, const BatchOptions& options) {
  const fs::path path = options.out_dir / platform::to_path(state.result.outputs[output]);
  std::error_code ignored;
  return fs::is_regular_file(path, ignored) && jobs::digest_of(path) == state.digests[output];
}

/// Why the task has to be done again, for the log; none if it is up to date.
std::optional<std::string> why_outdated(const TaskState& state, const ModelFile& task, const std::string& recipe,
                                        const BatchOptions& options) {
  if (options.force) return "that is forced";
  if (state.recipe.empty()) return "the last run had a fault that may not come again";
  if (state.recipe != recipe) return "the input, an option or the release has changed";
  for (const auto& [name, digest] : state.textures) {
    if (jobs::digest_beside(task.path, name) != digest) return "the texture " + name + " has changed";
  }
  for (std::size_t i = 0; i < state.digests.size(); ++i) {
    if (!is_unchanged(state, i, options)) return state.result.outputs[i] + " is missing or has been changed";
  }
  return std::nullopt;
}

/// Or the file of an element that has left the model would stay among the others. Only files that this batch wrote,
/// that nobody has changed and that are of a format about to be written are removed.
void remove_element_files(const TaskState& state, const ModelFile& task, const BatchOptions& options) {
  for (const fs::path& output : jobs::outputs_of(task, options)) {
    const fs::path folder = exporters::ElementFiles::folder_of(output);
    for (std::size_t i = 0; i < state.digests.size(); ++i) {
      const fs::path file = options.out_dir / platform::to_path(state.result.outputs[i]);
      if (file.parent_path() != folder || file.extension() != output.extension()) continue;
      if (std::error_code ignored; is_unchanged(state, i, options)) fs::remove(file, ignored);
    }
  }
}

/// What may go another way next time.
bool is_transient(const Diagnostic& diagnostic) {
  constexpr std::array kTransient{codes::kElementTimeout, codes::kElementCrashed, codes::kOutOfMemory,
                                  codes::kExactUnavailable, codes::kBrokenInstallation};
  return std::ranges::any_of(kTransient, [&](Code code) { return diagnostic.code == code; });
}

TaskResult result_of(const ModelFile& task, const Report& report, const BatchOptions& options) {
  TaskResult result{.name = task.name, .diagnostics = report.diagnostics};
  for (const fs::path& file : report.files) {
    result.outputs.push_back(platform::to_generic_text(file.lexically_relative(options.out_dir)));
  }
  std::ranges::sort(result.outputs);
  const auto count = [&](Outcome outcome) -> std::uint64_t {
    return std::ranges::count(report.elements, outcome, &ElementReport::outcome);
  };
  result.elements = {count(Outcome::converted), count(Outcome::empty), count(Outcome::partial), count(Outcome::failed)};
  for (const auto* entries : {&report.elements, &report.solids}) {
    for (const ElementReport& entry : *entries) {
      result.triangles += entry.triangles;
      result.diagnostics.insert(result.diagnostics.end(), entry.diagnostics.begin(), entry.diagnostics.end());
    }
  }
  if (model::has_error(result.diagnostics)) {
    result.outcome = result.outputs.empty() ? Outcome::failed : Outcome::partial;
  } else {
    result.outcome = result.outputs.empty() ? Outcome::empty : Outcome::converted;
  }
  return result;
}

Report report_of_nothing(const Model& model, const Selection& selection) {
  Report report{.diagnostics = model.diagnostics()};
  if (std::string hint = model::hint_at_options({&model, 1}, selection); !hint.empty())
    report.diagnostics.push_back(
        {.code = codes::kNothingToWrite.string(), .severity = Severity::warning, .message = std::move(hint)});
  return report;
}

/// A model in which nothing is selected is no failure in a batch.
Report write_outputs(const Model& model, const ModelFile& task, const BatchOptions& options) {
  const Selection& selection = options.write.selection;
  if (model::select_elements({&model, 1}, selection).front().empty()) return report_of_nothing(model, selection);
  const std::vector<fs::path> outputs = jobs::outputs_of(task, options);
  if (!outputs.empty()) platform::make_folders(outputs.front().parent_path());
  try {
    return write_all(model, outputs, options.write);
  } catch (const Error& error) {
    if (error.code() != codes::kNothingToWrite) throw;
    return {.diagnostics = model.diagnostics()};
  }
}

TaskState convert(const ModelFile& task, const std::string& recipe, const BatchOptions& options) {
  const Model model = Model::open(task.path, {options.limits, options.write.run.threads, {}, options.logging});
  const Report report = write_outputs(model, task, options);
  TaskState state{recipe, result_of(task, report, options)};
  for (const std::string& name : model::texture_files(model))
    state.textures[name] = jobs::digest_beside(task.path, name);
  return state;
}

TaskResult bring_up_to_date(const ModelFile& task, const BatchOptions& options, const platform::HostLogger& logger) {
  const fs::path state_path = jobs::state_of(task, options);
  const std::string recipe = jobs::recipe_of(task, options);
  if (std::optional<TaskState> earlier = jobs::read_state(state_path)) {
    const std::optional<std::string> reason = why_outdated(*earlier, task, recipe, options);
    if (!reason) {
      logger.log({}, "Skipped: its outputs are up to date.");
      earlier->result.skipped = true;
      return std::move(earlier->result);
    }
    logger.log({}, "Converting it again, as {}.", *reason);
    if (options.write.split) remove_element_files(*earlier, task, options);
  } else {
    logger.log({}, "Converting it, as there is no state of an earlier run.");
  }
  TaskState state = convert(task, recipe, options);
  if (state.result.outcome == Outcome::failed) return std::move(state.result);
  if (std::ranges::any_of(state.result.diagnostics, is_transient)) state.recipe.clear();
  for (const std::string& output : state.result.outputs) {
    state.digests.push_back(jobs::digest_of(options.out_dir / platform::to_path(output)));
  }
  // The state comes last: if the task is killed before, the digests of an earlier state no longer match.
  jobs::write_state(state, state_path);
  return std::move(state.result);
}

}  // namespace

TaskResult failed_task(const ModelFile& task, const Error& error) {
  return {.name = task.name, .diagnostics = {{.code = error.code(), .message = error.what()}}};
}

TaskResult run_task(const ModelFile& task, const BatchOptions& options) {
  const platform::HostLogger logger(options.logging, platform::to_text(task.path));
  const auto fail = [&](const Error& error) {
    TaskResult result = failed_task(task, error);
    model::log_diagnostics(logger, result.diagnostics);
    return result;
  };
  try {
    return options.write.run.isolation ? jobs::run_task_in_worker(task, options)
                                       : bring_up_to_date(task, options, logger);
  } catch (const Error& error) {
    if (error.code() == codes::kCancelled) throw;
    return fail(error);
  } catch (const std::bad_alloc&) {
    return fail(Error(codes::kOutOfMemory, "There is not enough memory."));
  } catch (const std::exception& error) {
    return fail(Error(codes::kInternalError, error.what()));
  }
}

std::vector<TaskResult> batch(const std::vector<fs::path>& inputs, const BatchOptions& options) {
  std::vector<TaskResult> results;
  for (const ModelFile& task : plan_batch(inputs, options)) {
    model::throw_if_cancelled(options.write.run);
    results.push_back(run_task(task, options));
  }
  return results;
}

}  // namespace ifckernel
