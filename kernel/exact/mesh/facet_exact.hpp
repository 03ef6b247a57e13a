#pragma once

#include "ifckernel/mesh.hpp"
#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel {

/// The general way to a mesh: builds the exact form and has Open CASCADE triangulate it. Neighbouring faces share
/// their points, corners have the surface's normal, and faces keep their materials. Throws a Fault if nothing
/// can be built.
Polyhedron facet_exact(const Shape& shape, const MeshOptions& options, Context& context);

}  // namespace ifckernel::kernel
