#pragma once

#include "kernel/math/vector.hpp"

namespace ifckernel::kernel {

/// From 0 to 2 pi: how far a direction is turned from the frame's x axis towards its y axis.
inline double polar_angle(const Transform& frame, const Vec3& direction) {
  const double angle = std::atan2(dot(direction, frame.y_axis), dot(direction, frame.x_axis));
  return angle < 0 ? angle + kTwoPi : angle;
}

}  // namespace ifckernel::kernel
