#pragma once

#include <algorithm>

#include "kernel/math/vector.hpp"

namespace ifckernel {

inline void extend(Box& box, const Vec3& p) {
  box.low = {std::min(box.low.x, p.x), std::min(box.low.y, p.y), std::min(box.low.z, p.z)};
  box.high = {std::max(box.high.x, p.x), std::max(box.high.y, p.y), std::max(box.high.z, p.z)};
}

inline void extend(Box& box, const Box& other) {
  if (other.empty()) return;
  extend(box, other.low);
  extend(box, other.high);
}

inline Box box_about(const Vec3& a, const Vec3& b) {
  Box box{a, a};
  extend(box, b);
  return box;
}

inline double width_along(const Box& box, const Vec3& direction) {
  const Vec3 size = box.high - box.low;
  return std::abs(size.x * direction.x) + std::abs(size.y * direction.y) + std::abs(size.z * direction.z);
}

inline double Vec3::*longest_axis(const Box& box) {
  const Vec3 size = box.high - box.low;
  return size.x >= size.y && size.x >= size.z ? &Vec3::x : size.y >= size.z ? &Vec3::y : &Vec3::z;
}

inline Vec3 centre(const Box& box) { return (box.low + box.high) / 2; }
inline double diagonal(const Box& box) { return box.empty() ? 0 : distance(box.low, box.high); }

/// One of the eight corners: bit 0 of `which` picks the high x, bit 1 the high y, bit 2 the high z.
inline Vec3 corner(const Box& box, unsigned which) {
  return {(which & 1U) != 0 ? box.high.x : box.low.x, (which & 2U) != 0 ? box.high.y : box.low.y,
          (which & 4U) != 0 ? box.high.z : box.low.z};
}

inline Box grown(const Box& box, double margin) {
  const Vec3 step{margin, margin, margin};
  return {box.low - step, box.high + step};
}

inline Box transformed(const Box& box, const Transform& t) {
  Box result;
  for (unsigned which = 0; which < 8 && !box.empty(); ++which) extend(result, t.point(corner(box, which)));
  return result;
}

inline Box intersection(const Box& a, const Box& b) {
  const Box common{{std::max(a.low.x, b.low.x), std::max(a.low.y, b.low.y), std::max(a.low.z, b.low.z)},
                   {std::min(a.high.x, b.high.x), std::min(a.high.y, b.high.y), std::min(a.high.z, b.high.z)}};
  return common.low.x <= common.high.x && common.low.y <= common.high.y && common.low.z <= common.high.z ? common
                                                                                                         : Box{};
}

/// Zero within the box.
inline double squared_distance(const Box& box, const Vec3& p) {
  return squared_norm(Vec3{std::max({box.low.x - p.x, p.x - box.high.x, 0.0}),
                           std::max({box.low.y - p.y, p.y - box.high.y, 0.0}),
                           std::max({box.low.z - p.z, p.z - box.high.z, 0.0})});
}

/// Boxes that only touch overlap too.
inline bool overlap(const Box& a, const Box& b) {
  return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y &&
         a.low.z <= b.high.z && b.low.z <= a.high.z;
}

}  // namespace ifckernel
