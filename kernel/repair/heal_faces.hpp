#pragma once

#include "kernel/shape/polyhedron.hpp"

namespace ifckernel::kernel {

/// Drops faces and holes that are no wider than a line. Returns whether there were any.
bool drop_flat_faces(Polyhedron& polyhedron);

/// Drops faces that lie over others: those at each of whose edges an odd number of faces meet, and more than two.
/// Returns how many.
Index drop_surplus_faces(Polyhedron& polyhedron);

/// Replaces faces, given in ascending order, by triangles on the same corners.
void split_faces(Polyhedron& polyhedron, std::span<const Index> faces);

/// Splits each face whose corners stray from its plane by more than `tolerance`. Returns whether there were any.
bool split_warped_faces(Polyhedron& polyhedron, double tolerance);

}  // namespace ifckernel::kernel
