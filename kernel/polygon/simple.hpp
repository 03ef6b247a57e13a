#pragma once

#include <span>

#include "kernel/math/vec2.hpp"

namespace ifckernel::kernel {

/// Whether no two sides of the loops cross, and no corner comes within `tolerance` of a side that it does not end.
/// Loop i is points[loop_starts[i]] up to points[loop_starts[i + 1]].
bool is_simple(std::span<const Vec2> points, std::span<const Index> loop_starts, double tolerance);

}  // namespace ifckernel::kernel
