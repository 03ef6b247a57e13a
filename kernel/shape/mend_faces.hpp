#pragma once

#include "kernel/shape/polyhedron.hpp"

namespace ifckernel::kernel {

/// Puts each face's largest loop first and makes the loops inside it run the other way. A loop outside it becomes a
/// face of its own.
void arrange_loops(Polyhedron& polyhedron);

/// Cuts each loop that comes back to a point into its lobes, if they all run the same way, and arranges the loops.
/// Returns whether there was one.
bool split_pinched_loops(Polyhedron& polyhedron);

/// Drops faces and holes that are no wider than a line. Returns whether there were any.
bool drop_flat_faces(Polyhedron& polyhedron);

/// Drops faces that lie over others: those with an odd face out at each of their edges. Returns how many.
Index drop_surplus_faces(Polyhedron& polyhedron);

/// Replaces faces, given in rising order, by triangles on the same corners.
void split_faces(Polyhedron& polyhedron, std::span<const Index> faces);

/// Splits each face whose corners stray from its plane by more than `reach`. Returns whether there were any.
bool split_warped_faces(Polyhedron& polyhedron, double reach);

}  // namespace ifckernel::kernel
