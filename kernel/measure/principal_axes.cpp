#include "kernel/measure/principal_axes.hpp"

#include <algorithm>
#include <utility>

#include "kernel/math/vector.hpp"

namespace ifckernel::kernel {

// Jacobi's method: each pair of axes in turn is rotated until its mixed term vanishes.
Transform principal_axes(const Moments& moments) {
  constexpr int kSweeps = 8;
  const auto form = [&moments](const Vec3& a, const Vec3& b) {
    const auto& [xx, xy, xz, yy, yz, zz] = moments.second;
    return dot(a, {dot(b, {xx, xy, xz}), dot(b, {xy, yy, yz}), dot(b, {xz, yz, zz})});
  };
  std::array<Vec3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  for (int step = 0; step < 3 * kSweeps; ++step) {
    Vec3& a = axes[step % 3];
    Vec3& b = axes[(step + 1) % 3];
    const double angle = std::atan2(2 * form(a, b), form(a, a) - form(b, b)) / 2;
    // A quarter turn would only swap the two, and keep the third from ever meeting one of them.
    const double least = std::remainder(angle, kPi / 2);
    const Vec3 turned = a * std::cos(least) + b * std::sin(least);
    b = b * std::cos(least) - std::exchange(a, turned) * std::sin(least);
  }
  std::ranges::stable_sort(axes, {}, [&](const Vec3& axis) { return form(axis, axis); });
  return {axes[0], axes[1], cross(axes[0], axes[1]), moments.centroid};
}

}  // namespace ifckernel::kernel
