#include <algorithm>

#include "exporters/element_files.hpp"
#include "jobs/batch/layout.hpp"
#include "jobs/batch/state.hpp"
#include "model/has_error.hpp"
#include "platform/output_file.hpp"

namespace ifckernel {
namespace {

namespace fs = std::filesystem;
using exporters::TaskState;

bool is_unchanged(const TaskState& state, std::size_t output, const BatchOptions& options) {
  const fs::path path = options.out_dir / state.result.outputs[output];
  std::error_code ignored;
  return fs::is_regular_file(path, ignored) && exporters::digest_of(path) == state.digests[output];
}

bool is_up_to_date(const TaskState& state, const std::string& recipe, const BatchOptions& options) {
  bool current = !options.force && state.recipe == recipe;
  for (std::size_t i = 0; current && i < state.digests.size(); ++i) current = is_unchanged(state, i, options);
  return current;
}

/// Or the file of an element that has left the model would stay among the others. Only files that this batch wrote,
/// that nobody has changed and that are of a format about to be written are removed.
void remove_element_files(const TaskState& state, const ModelFile& task, const BatchOptions& options) {
  for (const fs::path& output : exporters::outputs_of(task, options)) {
    const fs::path folder = exporters::ElementFiles::folder_of(output);
    for (std::size_t i = 0; i < state.digests.size(); ++i) {
      const fs::path file = options.out_dir / state.result.outputs[i];
      if (file.parent_path() != folder || file.extension() != output.extension()) continue;
      if (std::error_code ignored; is_unchanged(state, i, options)) fs::remove(file, ignored);
    }
  }
}

/// What may go another way next time.
bool is_chance(const Diagnostic& diagnostic) {
  return diagnostic.code == codes::kElementTimeout || diagnostic.code == codes::kElementCrashed ||
         diagnostic.code == codes::kOutOfMemory;
}

TaskResult result_of(const ModelFile& task, const Report& report, const BatchOptions& options) {
  TaskResult result{.name = task.name, .diagnostics = report.diagnostics};
  for (const fs::path& file : report.files) {
    result.outputs.push_back(file.lexically_relative(options.out_dir).generic_string());
  }
  std::ranges::sort(result.outputs);
  const auto count = [&](Outcome outcome) -> std::uint64_t {
    return std::ranges::count(report.elements, outcome, &ElementReport::outcome);
  };
  result.elements = {count(Outcome::converted), count(Outcome::empty), count(Outcome::partial), count(Outcome::failed)};
  for (const ElementReport& element : report.elements) {
    result.triangles += element.triangles;
    result.diagnostics.insert(result.diagnostics.end(), element.diagnostics.begin(), element.diagnostics.end());
  }
  if (exporters::has_error(result.diagnostics)) {
    result.outcome = result.outputs.empty() ? Outcome::failed : Outcome::partial;
  } else {
    result.outcome = result.outputs.empty() ? Outcome::empty : Outcome::converted;
  }
  return result;
}

TaskResult convert(const ModelFile& task, const BatchOptions& options) {
  const Model model = Model::open(task.path, {options.limits, options.write.run.threads});
  if (model.elements(options.write.selection).empty())
    return result_of(task, {.diagnostics = model.diagnostics()}, options);
  const std::vector<fs::path> outputs = exporters::outputs_of(task, options);
  if (!outputs.empty()) exporters::make_folders(outputs.front().parent_path());
  return result_of(task, write_all(model, outputs, options.write), options);
}

TaskResult bring_up_to_date(const ModelFile& task, const BatchOptions& options) {
  const fs::path state_path = exporters::state_of(task, options);
  const std::string recipe = exporters::recipe_of(task, options);
  if (std::optional<TaskState> earlier = exporters::read_state(state_path)) {
    if (is_up_to_date(*earlier, recipe, options)) {
      earlier->result.skipped = true;
      return std::move(earlier->result);
    }
    if (options.write.split) remove_element_files(*earlier, task, options);
  }
  TaskState state{recipe, convert(task, options)};
  if (state.result.outcome == Outcome::failed) return std::move(state.result);
  if (std::ranges::any_of(state.result.diagnostics, is_chance)) state.recipe.clear();
  for (const std::string& output : state.result.outputs) {
    state.digests.push_back(exporters::digest_of(options.out_dir / output));
  }
  // The state comes last: if the task is killed before, the digests of an earlier state no longer match.
  exporters::write_state(state, state_path);
  return std::move(state.result);
}

}  // namespace

TaskResult failed_task(const ModelFile& task, const Error& error) {
  return {.name = task.name, .diagnostics = {{.code = error.code(), .message = error.what()}}};
}

TaskResult run_task(const ModelFile& task, const BatchOptions& options) {
  try {
    return bring_up_to_date(task, options);
  } catch (const Error& error) {
    if (error.code() == codes::kCancelled) throw;
    return failed_task(task, error);
  } catch (const std::bad_alloc&) {
    return failed_task(task, Error(codes::kOutOfMemory, "There is not enough memory."));
  } catch (const std::exception& error) {
    return failed_task(task, Error(codes::kInternalError, error.what()));
  }
}

std::vector<TaskResult> batch(const std::vector<fs::path>& inputs, const BatchOptions& options) {
  std::vector<TaskResult> results;
  for (const ModelFile& task : plan_batch(inputs, options)) {
    if (options.write.run.stop.stop_requested()) throw Error(codes::kCancelled, "The job was cancelled.");
    results.push_back(run_task(task, options));
  }
  return results;
}

}  // namespace ifckernel
