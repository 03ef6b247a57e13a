#pragma once

#include <limits>

namespace ifckernel {

/// A point or a vector. Lengths are metres throughout the API.
struct Vec3 {
  double x = 0;
  double y = 0;
  double z = 0;

  friend bool operator==(const Vec3&, const Vec3&) = default;
};

/// An affine map, given by where it takes the three unit vectors and the origin. It may scale and mirror.
struct Transform {
  Vec3 x_axis{1, 0, 0};
  Vec3 y_axis{0, 1, 0};
  Vec3 z_axis{0, 0, 1};
  Vec3 origin;

  /// The image of a direction: the origin plays no part.
  [[nodiscard]] constexpr Vec3 vector(const Vec3& v) const {
    return {x_axis.x * v.x + y_axis.x * v.y + z_axis.x * v.z, x_axis.y * v.x + y_axis.y * v.y + z_axis.y * v.z,
            x_axis.z * v.x + y_axis.z * v.y + z_axis.z * v.z};
  }

  /// The image of a point.
  [[nodiscard]] constexpr Vec3 point(const Vec3& p) const {
    const Vec3 v = vector(p);
    return {v.x + origin.x, v.y + origin.y, v.z + origin.z};
  }

  friend bool operator==(const Transform&, const Transform&) = default;
};

/// An axis-aligned box. It starts out empty.
struct Box {
  static constexpr double kFar = std::numeric_limits<double>::infinity();

  Vec3 low{kFar, kFar, kFar};
  Vec3 high{-kFar, -kFar, -kFar};

  [[nodiscard]] constexpr bool empty() const { return low.x > high.x; }
};

}  // namespace ifckernel
