#include "kernel/boolean/shared_cylinder.hpp"

#include <algorithm>

#include "kernel/math/transform.hpp"
#include "kernel/tolerances/booleans.hpp"

namespace ifckernel::kernel {
namespace {

struct RoundSide {
  Vec3 centre;
  Vec3 axis;
  double radius = 0;
};

std::vector<RoundSide> round_sides(const Placed& placed) {
  std::vector<RoundSide> sides;
  const auto* extrusion = std::get_if<Extrusion>(&placed.shape->node);
  if (extrusion == nullptr) return sides;
  const Transform& place = placed.placement;
  const auto add = [&](const Path& path) {
    for (const TrimmedCurve& segment : path) {
      if (const Ellipse* circle = as_circle(segment)) {
        sides.push_back({place.point(circle->centre), normalized(place.vector(extrusion->offset)),
                         norm(place.vector(circle->x_axis)) * circle->x_radius});
      }
    }
  };
  for (const Region& region : extrusion->profile.regions) {
    add(region.outer);
    std::ranges::for_each(region.holes, add);
  }
  return sides;
}

bool coincide(const RoundSide& a, const RoundSide& b) {
  return std::abs(a.radius - b.radius) <= tolerance::kFlush &&
         norm(cross(a.axis, b.axis)) <= tolerance::kCoaxialAngle &&
         norm(rejection(a.centre - b.centre, a.axis)) <= tolerance::kFlush;
}

}  // namespace

bool share_a_cylinder(const Placed& a, const Placed& b) {
  const std::vector<RoundSide> of_b = round_sides(b);
  return !of_b.empty() && std::ranges::any_of(round_sides(a), [&](const RoundSide& side) {
    return std::ranges::any_of(of_b, [&](const RoundSide& other) { return coincide(side, other); });
  });
}

}  // namespace ifckernel::kernel
