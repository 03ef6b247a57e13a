#pragma once

#include <algorithm>

#include "kernel/math/vec2.hpp"

namespace ifckernel::kernel {

/// From the segment's nearest point to `point`. Not a number if the segment has no length.
inline Vec2 offset_from_segment(const Vec2& point, const Vec2& a, const Vec2& b) {
  return point - lerp(a, b, std::clamp(dot(point - a, b - a) / dot(b - a, b - a), 0.0, 1.0));
}

}  // namespace ifckernel::kernel
