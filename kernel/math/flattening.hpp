#pragma once

#include "kernel/math/vector.hpp"

namespace ifckernel::kernel {

/// Projects a plane to two dimensions by dropping the dominant axis of its normal. Nothing is rounded, and what runs
/// counter-clockwise about the normal stays so.
class Flattening {
 public:
  explicit Flattening(const Vec3& normal) {
    const Vec3 size{std::abs(normal.x), std::abs(normal.y), std::abs(normal.z)};
    double facing = normal.z;
    if (size.x > size.y && size.x > size.z) {
      first_ = &Vec3::y;
      second_ = &Vec3::z;
      facing = normal.x;
    } else if (size.y > size.z) {
      first_ = &Vec3::z;
      second_ = &Vec3::x;
      facing = normal.y;
    }
    if (facing < 0) std::swap(first_, second_);
  }

  Vec2 operator()(const Vec3& point) const { return {point.*first_, point.*second_}; }

 private:
  double Vec3::*first_ = &Vec3::x;
  double Vec3::*second_ = &Vec3::y;
};

}  // namespace ifckernel::kernel
