#pragma once

#include <span>

#include "kernel/shape/polyhedron.hpp"

namespace ifckernel::kernel {

/// What a face sweeps through as it moves by `offset`, which leads to the side that it faces.
Polyhedron prism_on(const Polyhedron& polyhedron, Index face, const Vec3& offset);

/// The box with a corner at `origin` and these three edges, which are right-handed.
Polyhedron parallelepiped(const Vec3& origin, const Vec3& first, const Vec3& second, const Vec3& third);

}  // namespace ifckernel::kernel
