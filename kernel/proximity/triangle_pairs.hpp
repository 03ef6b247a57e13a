#pragma once

#include <optional>
#include <utility>
#include "kernel/proximity/nearest_points.hpp"

namespace ifckernel::kernel {

using Segment = std::pair<Vec3, Vec3>;

/// Where two triangles pass through each other. None if they do not, or lie in one plane.
std::optional<Segment> intersection(const Corners& first, const Corners& second);

/// The nearest point of each to the other.
Segment nearest_points(const Corners& first, const Corners& second);

}  // namespace ifckernel::kernel
