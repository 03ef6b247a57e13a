#include "kernel/exact/boolean/polyhedral_result.hpp"

#include "kernel/exact/occt/attempt_log.hpp"
#include "kernel/exact/solid/exact_polyhedron.hpp"

namespace ifckernel::kernel::exact {

ExactShape as_exact(const Polyhedron& polyhedron, Context& context) {
  if (polyhedron.face_count() == 0) return {};
  Context own = context.branch();
  ExactShape result = exact_polyhedron(polyhedron, {}, own);
  // What healing finds in the result of a boolean is no fault of the file, but for faces that had to be split.
  log_unreported(own, "making solids of a polyhedron in a boolean");
  for (const Finding& finding : own.findings()) {
    if (finding.code == codes::kCrossingBounds) context.report(finding);
  }
  return result;
}

}  // namespace ifckernel::kernel::exact
