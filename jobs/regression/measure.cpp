#include "ifckernel/measure.hpp"

#include <algorithm>
#include <atomic>
#include <tuple>

#include "kernel/exact/backend.hpp"
#include "model/box_filter.hpp"
#include "model/diagnostics.hpp"
#include "model/element_measures.hpp"
#include "model/mesh_options.hpp"
#include "model/unite_options.hpp"
#include "platform/clock.hpp"
#include "platform/host_logger.hpp"

namespace ifckernel {
namespace {

/// Adds up processor time, which depends far less than the clock's on the threads and on what else is running.
RunOptions timed(const RunOptions& run, std::atomic<double>& seconds) {
  RunOptions result = run;
  result.around_element = [&](const Element& element, const std::function<void()>& build) {
    const double start = platform::thread_seconds();
    run.around_element ? run.around_element(element, build) : build();
    seconds += platform::thread_seconds() - start;
  };
  return result;
}

/// The order does not depend on the file's numbering.
void sort_elements(std::vector<MeasuredElement>& elements) {
  std::ranges::stable_sort(elements, {}, [](const MeasuredElement& element) {
    const Vec3 place = element.measures ? element.measures->surface.centroid : Vec3{};
    return std::tuple_cat(std::tie(element.global_id, element.type, element.name),
                          std::tuple{place.x, place.y, place.z});
  });
}

MeasuredModel measure_model(const ModelFile& file, const MeasureOptions& options) {
  MeasuredModel result{.file = file};
  try {
    const platform::Stopwatch stopwatch;
    const Model model = Model::open(file.path, {options.limits, options.run.threads, {}, options.logging});
    result.diagnostics = model.diagnostics();
    const MeasureSettings& settings = options.settings;
    const Result<std::vector<Element>> elements =
        model.unite({settings.selection, settings.mesh, options.run, settings.unite});
    result.diagnostics.insert(result.diagnostics.end(), elements.diagnostics.begin(), elements.diagnostics.end());
    std::atomic<double> seconds = stopwatch.seconds();
    result.elements =
        model::measure_elements(*elements, settings, settings.timings ? timed(options.run, seconds) : options.run);
    if (settings.timings) result.seconds = seconds;
  } catch (const Error& error) {
    if (options.run.stop.stop_requested()) throw;
    result.diagnostics.push_back({.code = error.code(), .message = error.what()});
    model::log_diagnostics(platform::HostLogger(options.logging, file.path.string()), {result.diagnostics.back()});
  }
  sort_elements(result.elements);
  return result;
}

}  // namespace

Baseline measure(const std::vector<ModelFile>& files, const MeasureOptions& options) {
  model::validate(options.settings.mesh);
  model::validate(options.settings.unite);
  if (options.settings.selection.box) model::validate(*options.settings.selection.box);
  if (options.settings.selection.curves) throw Error(codes::kInvalidOption, "Curves are not measured.");
  if (options.settings.exact) kernel::require_exact_backend();
  Baseline baseline{.settings = options.settings};
  for (const ModelFile& file : files) baseline.models.push_back(measure_model(file, options));
  std::ranges::stable_sort(baseline.models, {}, [](const MeasuredModel& model) { return model.file.name; });
  return baseline;
}

bool Baseline::complete() const {
  return std::ranges::none_of(models, [](const MeasuredModel& model) {
    return model::has_error(model.diagnostics) ||
           std::ranges::any_of(model.elements, model::has_error, &MeasuredElement::diagnostics);
  });
}

}  // namespace ifckernel
