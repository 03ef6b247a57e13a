// The boolean on exact shapes. It starts from the operands of the mesh boolean. If all are polyhedral, the mesh is the
// exact result. Otherwise that is Open CASCADE's, provided that it agrees with the mesh; and failing that, a finer
// mesh.

#include "kernel/exact/boolean/exact_boolean.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernel/exact/boolean/curved_boolean.hpp"
#include "kernel/exact/boolean/polyhedral_result.hpp"
#include "kernel/exact/mesh/facet_exact.hpp"
#include "kernel/tolerances/booleans.hpp"

namespace ifckernel::kernel::exact {
namespace {

ExactShape polyhedral_boolean(const FacetedOperands& operands, Context& context) {
  return as_exact(reported_and_combined(operands, context), context);
}

}  // namespace

ExactShape exact_boolean(const Boolean& boolean, const Transform& placement, Context& context) {
  const MeshTolerance ordinary = MeshTolerance::of({});
  const FacetedOperands operands = facet_operands(boolean, placement, ordinary, facet_exact, context);
  if (std::ranges::all_of(operands.origins, &OperandOrigin::is_polyhedral)) {
    context.trace(0, "The polyhedral boolean applies {} tools, as all faces are plane.", operands.origins.size() - 1);
    return polyhedral_boolean(operands, context);
  }
  Context own = context.branch();
  try {
    ExactShape result = curved_boolean(operands, ordinary.deflection, own);
    context.report(own.findings());
    return result;
  } catch (const GivenUp& given_up) {
    log_unreported(own, "a boolean on curved shapes");
    context.warn(codes::kBooleanFaceted, 0, fmt::format("Its curved faces were faceted, as {}.", given_up.reason));
  }
  const MeshTolerance fine{tolerance::kFacetedDeflection, tolerance::kFacetedAngle};
  return polyhedral_boolean(facet_operands(boolean, placement, fine, facet_exact, context), context);
}

}  // namespace ifckernel::kernel::exact
