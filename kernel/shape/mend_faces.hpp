#pragma once

#include "kernel/shape/polyhedron.hpp"

namespace ifckernel::kernel {

/// Puts each face's largest loop first and makes the loops inside it run the other way. A loop outside it becomes a
/// face of its own.
void arrange_loops(Polyhedron& polyhedron);

/// Drops faces and holes that are no wider than a line. Returns whether there were any.
bool drop_flat_faces(Polyhedron& polyhedron);

/// Drops faces that lie over others: those with an odd face out at each of their edges. Returns how many.
Index drop_surplus_faces(Polyhedron& polyhedron);

/// Replaces each face whose corners stray from its plane by more than `reach` by triangles on the same corners.
/// Returns whether there were any.
bool split_warped_faces(Polyhedron& polyhedron, double reach);

}  // namespace ifckernel::kernel
