#pragma once

#include <span>
#include <vector>

#include "ifckernel/mesh.hpp"
#include "kernel/math/vec2.hpp"

namespace ifckernel::kernel {

/// Appends triangles, as indices into `points`, that cover what the loops wind around counter-clockwise.
/// Loop i is points[loop_starts[i]] up to points[loop_starts[i + 1]].
///
/// Guarantee: for any finite input, the triangles' edges cancel but for exactly the loops' edges. So no vertex is
/// added or dropped, and faces that share their edges give a watertight mesh. Loops may touch, and points may repeat
/// or lie in line. Returns false if loops cross, in which case some triangles overlap.
bool triangulate(std::span<const Vec2> points, std::span<const Index> loop_starts, std::vector<Triangle>& triangles);

/// Negative if the loop runs clockwise.
double signed_area(std::span<const Vec2> loop);

/// How often the loop goes round the point, counter-clockwise.
int winding_number(std::span<const Vec2> loop, const Vec2& point);

}  // namespace ifckernel::kernel
