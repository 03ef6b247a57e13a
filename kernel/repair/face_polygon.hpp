#pragma once

#include <vector>

#include "kernel/shape/polyhedron.hpp"

// A polyhedron's face as a polygon in the plane.

namespace ifckernel::kernel {

/// Appends the face's triangles, as corners. `normal` is the side it faces, of any length. See `triangulate`.
bool triangulate_face(const Polyhedron& polyhedron, Index face, const Vec3& normal, std::vector<Triangle>& triangles);

/// Whether the face's loops keep clear of each other and of themselves. See `is_simple`.
bool is_simple_face(const Polyhedron& polyhedron, Index face, double tolerance);

}  // namespace ifckernel::kernel
