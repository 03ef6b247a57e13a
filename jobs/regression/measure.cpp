#include "ifckernel/measure.hpp"

#include <atomic>
#include <chrono>
#include <ctime>
#include <tuple>

#include "kernel/exact/measure/exact_measures.hpp"
#include "kernel/measure/mesh_measures.hpp"
#include "kernel/tessellation/place_mesh.hpp"
#include "model/has_error.hpp"
#include "model/ordered_run.hpp"

namespace ifckernel {
namespace {

using Delivery = converters::ElementJob::Delivery;

std::vector<MeasuredElement> measure_all(std::span<const Element> elements, const MeasureSettings& settings,
                                         const RunOptions& run) {
  kernel::SharedMeshes<> meshes(settings.mesh);
  std::vector<MeasuredElement> results;
  results.reserve(elements.size());
  converters::ElementJob job;
  job.build = [&](const Element& /*element*/, const std::vector<kernel::PlacedBody>& bodies,
                  kernel::Context& context) -> Delivery {
    std::optional<Measures> measures;
    if (settings.exact) {
      measures = kernel::exact_measures(bodies, context);
    } else if (const auto instances = kernel::mesh_instances(bodies, meshes, context); !instances.empty()) {
      measures = kernel::mesh_measures(instances, settings.mesh.deflection);
    }
    if (!measures) return {};
    // Any sum that has overflowed shows in these.
    if (!std::isfinite(measures->surface.third[0] + measures->solid.third[0] + measures->area_rate)) {
      throw kernel::Fault(codes::kDegenerateGeometry, 0, "Its measures are not finite.");
    }
    return [&results, measures] { results.back().measures = measures; };
  };
  job.deliver = [&](const Element& element, const Delivery& delivery, std::vector<Diagnostic> diagnostics) {
    results.push_back({element.global_id(), std::string(element.type()), element.name(), {}, std::move(diagnostics)});
    if (delivery) delivery();
  };
  converters::run_in_order(elements, run, job);
  return results;
}

Result<Measures> measure_one(const Element& element, const MeasureSettings& settings) {
  try {
    converters::validate(settings.mesh);
    MeasuredElement result = std::move(measure_all({&element, 1}, settings, {}).front());
    return {result.measures, std::move(result.diagnostics)};
  } catch (const Error& error) {
    return {{}, {{.code = error.code(), .element = element.global_id(), .id = element.id(), .message = error.what()}}};
  }
}

double thread_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

/// Adds up processor time, which depends far less than the clock's on the threads and on what else is running.
RunOptions timed(const RunOptions& run, std::atomic<double>& seconds) {
  RunOptions result = run;
  result.around_element = [&](const Element& element, const std::function<void()>& build) {
    const double start = thread_seconds();
    run.around_element ? run.around_element(element, build) : build();
    seconds += thread_seconds() - start;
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
    const auto start = std::chrono::steady_clock::now();
    const Model model = Model::open(file.path, {options.limits, options.run.threads});
    result.diagnostics = model.diagnostics();
    const std::vector<Element> elements = model.elements(options.settings.selection);
    std::atomic<double> seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    const bool timings = options.settings.timings;
    result.elements = measure_all(elements, options.settings, timings ? timed(options.run, seconds) : options.run);
    if (timings) result.seconds = seconds;
  } catch (const Error& error) {
    if (options.run.stop.stop_requested()) throw;
    result.diagnostics.push_back({.code = error.code(), .message = error.what()});
  }
  sort_elements(result.elements);
  return result;
}

}  // namespace

Result<Measures> measure(const Element& element, const MeshOptions& options) {
  return measure_one(element, {.mesh = options});
}

Result<Measures> measure_exact(const Element& element) { return measure_one(element, {.exact = true}); }

Baseline measure(const std::vector<ModelFile>& files, const MeasureOptions& options) {
  converters::validate(options.settings.mesh);
  Baseline baseline{.settings = options.settings};
  for (const ModelFile& file : files) baseline.models.push_back(measure_model(file, options));
  std::ranges::stable_sort(baseline.models, {}, [](const MeasuredModel& model) { return model.file.name; });
  return baseline;
}

bool Baseline::complete() const {
  return std::ranges::none_of(models, [](const MeasuredModel& model) {
    return exporters::has_error(model.diagnostics) ||
           std::ranges::any_of(model.elements, exporters::has_error, &MeasuredElement::diagnostics);
  });
}

}  // namespace ifckernel
