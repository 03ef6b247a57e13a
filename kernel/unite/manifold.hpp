#pragma once

#include "kernel/shape/polyhedron.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// A watertight polyhedron as triangles, each with normals and its face's material.
///
/// Guarantee: each edge is walked exactly once each way, the triangles at each point form one fan, and no two points
/// coincide. To that end, points move by a few times the boolean's resolution at most.
Polyhedron manifold_triangles(const Polyhedron& solid, const Context& context);

/// Whether that holds for a mesh once its equal positions are welded, and every triangle has an area.
bool is_manifold(std::span<const Vec3> positions, std::span<const Triangle> triangles);

}  // namespace ifckernel::kernel
