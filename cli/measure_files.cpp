#include "cli/measure_files.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/file_pool.hpp"
#include "cli/log.hpp"
#include "platform/paths.hpp"

namespace ifckernel::cli {
namespace {

/// Null if the model could be read.
const Diagnostic* reason_unread(const MeasuredModel& model) {
  const auto error = std::ranges::find(model.diagnostics, Severity::error, &Diagnostic::severity);
  return model.elements.empty() && error != model.diagnostics.end() ? &*error : nullptr;
}

}  // namespace

Baseline measure_files(const std::vector<ModelFile>& files, const MeasureOptions& options, bool quiet) {
  Baseline baseline = measure({}, options);  // Refuses invalid options before any process is started.
  baseline.models.resize(files.size());
  const auto job = [&](std::size_t index, const RunOptions& run) {
    Baseline measured = measure({files[index]}, {options.settings, options.limits, run, library_log()});
    baseline.models[index] = std::move(measured.models.front());
  };
  Progress progress(quiet);
  work_on_files(files, options.run, {job}, progress);

  require_a_readable_model(baseline);
  return baseline;
}

void require_a_readable_model(const Baseline& baseline) {
  if (baseline.models.empty() || !std::ranges::all_of(baseline.models, reason_unread)) return;
  const Diagnostic& reason = *reason_unread(baseline.models.front());
  throw Error(reason.code, fmt::format("{}: {}", platform::to_text(baseline.models.front().file.path), reason.message));
}

}  // namespace ifckernel::cli
