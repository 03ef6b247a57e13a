#include "ifckernel/measure.hpp"

#include <algorithm>
#include <atomic>
#include <tuple>

#include "jobs/isolated_jobs.hpp"
#include "jobs/regression/baseline_json.hpp"
#include "jobs/regression/evidence_maker.hpp"
#include "jobs/regression/opened_model.hpp"
#include "model/diagnostics.hpp"
#include "model/element_log.hpp"
#include "model/element_measures.hpp"
#include "platform/clock.hpp"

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
  // They are large, so each is moved only once.
  std::vector<MeasuredElement*> order(elements.size());
  std::ranges::transform(elements, order.begin(), [](MeasuredElement& element) { return &element; });
  std::ranges::stable_sort(order, {}, [](const MeasuredElement* element) {
    const Vec3 place = element->measures ? element->measures->surface.centroid : Vec3{};
    return std::tuple_cat(std::tie(element->global_id, element->type, element->name),
                          std::tuple{place.x, place.y, place.z});
  });
  std::vector<MeasuredElement> sorted;
  sorted.reserve(elements.size());
  for (MeasuredElement* element : order) sorted.push_back(std::move(*element));
  elements = std::move(sorted);
}

std::vector<MeasuredElement> measure_with_evidence(std::span<const Element> elements, const MeasureSettings& settings,
                                                   const RunOptions& run) {
  model::Measurer measurer(settings, model::logger_of(elements.front()));
  jobs::EvidenceMaker evidence;
  const auto build = [&](const Element& /*element*/, const model::Bodies& bodies, kernel::Context& context) {
    MeasuredElement result{.measures = measurer.measure(bodies, context)};
    if (result.measures) result.evidence = evidence.of(bodies, *result.measures, context.branch(nullptr));
    return std::optional(std::move(result));
  };
  std::vector<MeasuredElement> results;
  results.reserve(elements.size());
  const auto deliver = [&](const Element& element, Result<MeasuredElement> built) {
    MeasuredElement found = std::move(built.value).value_or(MeasuredElement());
    results.push_back({element.global_id(), std::string(element.type()), element.name(), found.measures,
                       std::move(built.diagnostics), std::move(found.evidence)});
  };
  model::run_in_order<MeasuredElement>(elements, run, {build, deliver});
  return results;
}

MeasuredModel measure_model(const ModelFile& file, const MeasureOptions& options) {
  MeasuredModel result{.file = file};
  const platform::Stopwatch stopwatch;
  const std::vector<Element> elements = jobs::open_elements(result, options);
  const MeasureSettings& settings = options.settings;
  std::atomic<double> seconds = stopwatch.seconds();
  const auto measure_all = settings.evidence && !elements.empty() ? measure_with_evidence : model::measure_elements;
  result.elements = measure_all(elements, settings, settings.timings ? timed(options.run, seconds) : options.run);
  if (settings.timings && !(elements.empty() && model::has_error(result.diagnostics))) result.seconds = seconds;
  sort_elements(result.elements);
  return result;
}

MeasuredModel measure_in_isolation(const ModelFile& file, const MeasureOptions& options) {
  try {
    return jobs::measure_in_worker(file, options);
  } catch (const Error& error) {
    MeasuredModel result{.file = file};
    jobs::note_failure(result, error, options);
    return result;
  }
}

}  // namespace

Baseline measure(const std::vector<ModelFile>& files, const MeasureOptions& options) {
  jobs::validate(options.settings);
  Baseline baseline{.settings = options.settings};
  const auto measure_one = options.run.isolation ? measure_in_isolation : measure_model;
  for (const ModelFile& file : files) baseline.models.push_back(measure_one(file, options));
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
