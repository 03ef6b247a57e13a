#pragma once

#include <cmath>
#include "kernel/math/vector.hpp"

namespace ifckernel::kernel {

/// Half the signed solid angle of the triangle whose corners lie in three unit directions (Van Oosterom and Strackee,
/// "The Solid Angle of a Plane Triangle", 1983).
inline double half_solid_angle(const Vec3& a, const Vec3& b, const Vec3& c) {
  return std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
}

}  // namespace ifckernel::kernel
