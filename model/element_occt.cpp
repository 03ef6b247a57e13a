// The calls of ifckernel/occt.hpp, which cannot be included here because it brings Open CASCADE's headers along.
// They only pass a TopoDS_Shape on.

#include "kernel/tessellation/mesh_body.hpp"
#include "model/diagnostics.hpp"
#include "model/element_log.hpp"
#include "model/exact_backend.hpp"
#include "model/ordered_run.hpp"

namespace ifckernel {
namespace detail {

IFCKERNEL_API bool build_occt(const Element& element, TopoDS_Shape& shape, std::vector<Diagnostic>& diagnostics) {
  bool built = false;
  try {
    const kernel::ExactBackend& backend = model::load_exact_backend(model::logger_of(element));
    const auto build = [&](const Element& /*same*/, const model::Bodies& bodies, kernel::Context& context) {
      return backend.build(bodies, shape, context);
    };
    const auto deliver = [&](const Element& /*same*/, Result<bool> result) {
      built = result.value.value_or(false);
      diagnostics = std::move(result.diagnostics);
    };
    model::run_in_order<bool>({&element, 1}, {}, {build, deliver});
  } catch (const Error& error) {
    diagnostics = {model::to_diagnostic(element, error)};
  }
  return built;
}

}  // namespace detail

IFCKERNEL_API Result<Mesh> tessellate(const TopoDS_Shape& shape, const MeshOptions& options) {
  Result<Mesh> result;
  kernel::Context context;
  try {
    const kernel::ExactBackend& backend = kernel::exact_backend();
    context.attempt(0, [&] {
      if (const bool usable = options.deflection > 0 && options.angle > 0; !usable) {
        throw kernel::Fault(codes::kInvalidOption, 0, "The deflection and the angle must be positive.");
      }
      const kernel::Polyhedron facets = backend.facet(shape, options, context);
      if (facets.face_count() > 0) result.value = kernel::to_mesh(facets);
    });
  } catch (const Error& error) {
    result.diagnostics.push_back({.code = error.code(), .message = error.what()});
  }
  for (const kernel::Finding& finding : context.findings()) {
    result.diagnostics.push_back(
        {.code = finding.code.string(), .severity = finding.severity, .message = finding.message});
  }
  return result;
}

}  // namespace ifckernel
