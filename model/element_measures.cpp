#include "model/element_measures.hpp"

#include <cmath>

#include "kernel/measure/mesh_measures.hpp"
#include "kernel/tessellation/place_mesh.hpp"
#include "model/diagnostics.hpp"
#include "model/element_log.hpp"
#include "model/exact_backend.hpp"
#include "model/mesh_options.hpp"
#include "model/ordered_run.hpp"

namespace ifckernel {
namespace {

/// Any sum that has overflowed shows in these.
bool is_finite(const Measures& measures) {
  return std::isfinite(measures.surface.third[0] + measures.solid.third[0] + measures.area_rate);
}

Result<Measures> measure_one(const Element& element, const MeasureSettings& settings) {
  try {
    model::validate(settings.mesh);
    MeasuredElement result = std::move(model::measure_elements({&element, 1}, settings, {.threads = 1}).front());
    return {result.measures, std::move(result.diagnostics)};
  } catch (const Error& error) {
    return {{}, {model::to_diagnostic(element, error)}};
  }
}

}  // namespace

model::Measurer::Measurer(const MeasureSettings& settings, const platform::HostLogger& logger)
    : deflection_(settings.mesh.deflection), meshes_(settings.mesh, kernel::facet_through_exact) {
  if (settings.exact) exact_.emplace(exact_backend_on_demand(logger));
}

std::optional<Measures> model::Measurer::measure(const Bodies& bodies, kernel::Context& context) {
  std::optional<Measures> measures;
  if (exact_) {
    measures = exact_->measure(bodies, context);
  } else if (const auto instances = kernel::mesh_instances(bodies, meshes_, context); !instances.empty()) {
    measures = kernel::mesh_measures(instances, deflection_);
  }
  if (measures && !is_finite(*measures))
    throw kernel::Fault(codes::kDegenerateGeometry, 0, "Its measures are not finite.");
  return measures;
}

std::vector<MeasuredElement> model::measure_elements(std::span<const Element> elements, const MeasureSettings& settings,
                                                     const RunOptions& run) {
  if (elements.empty()) return {};
  Measurer measurer(settings, logger_of(elements.front()));
  const auto build = [&](const Element& /*element*/, const Bodies& bodies, kernel::Context& context) {
    return measurer.measure(bodies, context);
  };
  std::vector<MeasuredElement> results;
  results.reserve(elements.size());
  const auto deliver = [&](const Element& element, Result<Measures> measured) {
    results.push_back({element.global_id(), std::string(element.type()), element.name(), measured.value,
                       std::move(measured.diagnostics)});
  };
  run_in_order<Measures>(elements, run, {build, deliver});
  return results;
}

Result<Measures> measure(const Element& element, const MeshOptions& options) {
  return measure_one(element, {.mesh = options});
}

Result<Measures> measure_exact(const Element& element) { return measure_one(element, {.exact = true}); }

}  // namespace ifckernel
