#include "cli/measure_files.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/file_pool.hpp"
#include "cli/log.hpp"

namespace ifckernel::cli {
namespace {

/// Null if the model could be read.
const Diagnostic* reason_unread(const MeasuredModel& model) {
  const auto error = std::ranges::find(model.diagnostics, Severity::error, &Diagnostic::severity);
  return model.elements.empty() && error != model.diagnostics.end() ? &*error : nullptr;
}

}  // namespace

Baseline measure_files(const std::vector<ModelFile>& files, const MeasureOptions& options, const Allowance& allowance,
                       bool quiet) {
  Baseline baseline = measure({}, options);  // Refuses invalid options before any process is started.
  baseline.models.resize(files.size());
  FileWork work;
  work.job = [&](const ModelFile& file, const RunOptions& run) {
    return to_json(measure({file}, {options.settings, options.limits, run, library_log()}));
  };
  work.finished = [&](std::size_t index, const Answer& answer) {
    MeasuredModel& model = baseline.models[index];
    if (const auto* error = std::get_if<Error>(&answer)) {
      model.diagnostics.push_back({.code = error->code(), .message = error->what()});
    } else {
      model = std::move(parse_baseline(std::get<std::string>(answer)).models.front());
    }
    model.file = files[index];
  };
  Progress progress(quiet);
  work_on_files(files, options.run, allowance, work, progress);

  require_a_readable_model(baseline);
  return baseline;
}

void require_a_readable_model(const Baseline& baseline) {
  if (baseline.models.empty() || !std::ranges::all_of(baseline.models, reason_unread)) return;
  const Diagnostic& reason = *reason_unread(baseline.models.front());
  throw Error(reason.code, fmt::format("{}: {}", baseline.models.front().file.path.string(), reason.message));
}

}  // namespace ifckernel::cli
