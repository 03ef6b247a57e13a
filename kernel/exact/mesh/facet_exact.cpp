#include "kernel/exact/mesh/facet_exact.hpp"

#include "kernel/exact/mesh/facet_topology.hpp"

namespace ifckernel::kernel {

Polyhedron facet_exact(const Shape& shape, const MeshOptions& options, Context& context) {
  const ExactShape exact = make_exact(shape, Transform{}, context);
  Context own = context.branch();
  Polyhedron result = facet_topology(exact, options, own);
  context.report(own.findings(), shape.source);
  return result;
}

}  // namespace ifckernel::kernel
