#include "kernel/exact/boolean/polyhedral_result.hpp"

#include "kernel/exact/solid/exact_polyhedron.hpp"

namespace ifckernel::kernel::exact {

ExactShape as_exact(const Polyhedron& polyhedron, Context& context) {
  return exact_polyhedron(valid_result(polyhedron, tangled_faces, context), context);
}

}  // namespace ifckernel::kernel::exact
