#include "jobs/regression/opened_model.hpp"

#include "kernel/exact/backend.hpp"
#include "model/box_filter.hpp"
#include "model/diagnostics.hpp"
#include "model/mesh_options.hpp"
#include "model/unite_options.hpp"
#include "platform/host_logger.hpp"
#include "platform/paths.hpp"

namespace ifckernel::jobs {

void validate(const MeasureSettings& settings) {
  model::validate(settings.mesh);
  model::validate(settings.unite);
  if (settings.selection.box) model::validate(*settings.selection.box);
  if (settings.selection.curves) throw Error(codes::kInvalidOption, "Curves are not measured.");
  if (settings.exact) kernel::require_exact_backend();
}

void note_failure(MeasuredModel& model, const Error& error, const MeasureOptions& options) {
  if (options.run.stop.stop_requested()) throw Error(error);
  model.diagnostics.push_back({.code = error.code(), .message = error.what()});
  model::log_diagnostics(platform::HostLogger(options.logging, platform::to_text(model.file.path)),
                         {model.diagnostics.back()});
}

std::vector<Element> open_elements(MeasuredModel& model, const MeasureOptions& options) {
  try {
    const Model opened = Model::open(model.file.path, {options.limits, options.run.threads, {}, options.logging});
    model.diagnostics = opened.diagnostics();
    const MeasureSettings& settings = options.settings;
    Result<std::vector<Element>> elements =
        opened.unite({settings.selection, settings.mesh, options.run, settings.unite});
    model.diagnostics.insert(model.diagnostics.end(), elements.diagnostics.begin(), elements.diagnostics.end());
    return std::move(elements.value).value();
  } catch (const Error& error) {
    note_failure(model, error, options);
    return {};
  }
}

}  // namespace ifckernel::jobs
