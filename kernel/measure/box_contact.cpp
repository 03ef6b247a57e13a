// A triangle misses a box exactly if one of thirteen axes separates them: the box's three, the triangle's normal, and
// the cross products of their sides (the separating axis theorem). A box that no triangle meets is wholly inside a
// closed mesh or wholly outside, which the solid angle at its centre tells.

#include "kernel/measure/box_contact.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include "kernel/math/box.hpp"
#include "kernel/math/solid_angle.hpp"
#include "kernel/math/transform.hpp"

namespace ifckernel::kernel {
namespace {

using Corners = std::array<Vec3, 3>;

/// The corners are measured from the box's centre. They may coincide, as those of a segment or a point do.
bool meets(const Corners& corners, const Box& box) {
  const auto separates = [&](const Vec3& axis) {
    const auto [low, high] = std::minmax({dot(corners[0], axis), dot(corners[1], axis), dot(corners[2], axis)});
    const double radius = width_along(box, axis) / 2;
    return low > radius || high < -radius;
  };
  constexpr Corners kAxes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  if (std::ranges::any_of(kAxes, separates)) return false;
  for (std::size_t k = 0; k < 3; ++k) {
    const Vec3 side = corners[(k + 1) % 3] - corners[k];
    if (std::ranges::any_of(kAxes, [&](const Vec3& axis) { return separates(cross(side, axis)); })) return false;
  }
  return !separates(cross(corners[1] - corners[0], corners[2] - corners[0]));
}

}  // namespace

bool meets(const MeshInstance& instance, const Box& box) {
  const Transform place = translation(-centre(box)) * instance.transform;
  const std::vector<Vec3>& positions = instance.mesh->positions;
  double half_angle = 0;
  for (const auto& [a, b, c] : instance.mesh->triangles) {
    const Corners corners{place.point(positions[a]), place.point(positions[b]), place.point(positions[c])};
    if (meets(corners, box)) return true;
    half_angle += half_solid_angle(normalized(corners[0]), normalized(corners[1]), normalized(corners[2]));
  }
  return instance.mesh->closed && std::abs(half_angle) > kPi;
}

bool meets(const Polyline& polyline, const Box& box) {
  const Vec3* previous = polyline.points.data();
  return std::ranges::any_of(polyline.points, [&](const Vec3& point) {
    const Vec3 from = *std::exchange(previous, &point) - centre(box);
    return meets(Corners{from, from, point - centre(box)}, box);
  });
}

}  // namespace ifckernel::kernel
