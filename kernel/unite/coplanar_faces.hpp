#pragma once

#include "kernel/shape/polyhedron.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// A union's polyhedron with as few faces and edges as will do: neighbours that lie in one plane and look alike are one
/// face, and a straight edge between two faces has no point within it. Normals and texture coordinates are dropped.
Polyhedron merge_coplanar_faces(Polyhedron polyhedron, const Context& context);

}  // namespace ifckernel::kernel
