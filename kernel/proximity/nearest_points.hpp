#pragma once

#include <algorithm>
#include <array>
#include "kernel/math/vector.hpp"

namespace ifckernel::kernel {

using Corners = std::array<Vec3, 3>;

inline Vec3 nearest_on_segment(const Vec3& from, const Vec3& to, const Vec3& point) {
  const Vec3 step = to - from;
  const double along = dot(point - from, step);
  if (along <= 0) return from;
  return along >= squared_norm(step) ? to : from + step * (along / squared_norm(step));
}

/// The triangle may have no area.
inline Vec3 nearest_on_triangle(const Corners& corners, const Vec3& point) {
  const Vec3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
  // Below this, rounding decides where the normal points.
  constexpr double kLeastSquaredSine = 1e-20;
  const bool is_flat = squared_norm(normal) <= kLeastSquaredSine * squared_norm(corners[1] - corners[0]) *
                                                   squared_norm(corners[2] - corners[0]);
  Vec3 nearest;
  double least = -1;
  for (std::size_t k = 0; k < 3; ++k) {
    const Vec3& from = corners[k];
    const Vec3& to = corners[(k + 1) % 3];
    if (!is_flat && dot(cross(to - from, point - from), normal) >= 0) continue;
    const Vec3 on_side = nearest_on_segment(from, to, point);
    if (least >= 0 && squared_norm(on_side - point) >= least) continue;
    nearest = on_side;
    least = squared_norm(on_side - point);
  }
  return least >= 0 ? nearest : point - normal * (dot(point - corners[0], normal) / squared_norm(normal));
}

inline double distance_to(const Corners& corners, const Vec3& point) {
  return norm(nearest_on_triangle(corners, point) - point);
}

}  // namespace ifckernel::kernel
