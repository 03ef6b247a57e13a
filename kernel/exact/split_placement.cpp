#include "kernel/exact/split_placement.hpp"

#include <cmath>

#include "kernel/math/transform.hpp"
#include "kernel/tolerances/output.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::kernel {
namespace {

/// Some point on or near a shape.
struct Anchor {
  Vec3 operator()(const Placed& placed) const { return placed.placement.point(std::visit(*this, placed.shape->node)); }
  Vec3 operator()(const Polyhedron& node) const { return node.corners.empty() ? Vec3{} : node.points[node.corners[0]]; }
  Vec3 operator()(const Brep& node) const { return node.vertices.empty() ? Vec3{} : node.vertices[0]; }
  Vec3 operator()(const Extrusion& node) const { return (*this)(node.profile); }
  Vec3 operator()(const Revolution& node) const { return (*this)(node.profile); }
  Vec3 operator()(const HalfSpace& node) const { return node.origin; }
  Vec3 operator()(const Boolean& node) const { return (*this)(node.operands.front()); }
  Vec3 operator()(const Sweep& node) const {
    return node.legs.empty() ? Vec3{} : node.legs[0].frame(0).point((*this)(*node.legs[0].first));
  }
  Vec3 operator()(const Profile& profile) const {
    const Box box = bounds(profile);
    return box.empty() ? Vec3{} : box.low;
  }
};

/// Drops rounding noise, so that equal stretches have equal fingerprints. Adding zero turns -0 into 0.
Vec3 snapped(const Vec3& v) {
  constexpr double kSteps = 1 / tolerance::kStretch;
  const auto snap = [](double x) { return std::round(x * kSteps) / kSteps + 0.0; };
  return {snap(v.x), snap(v.y), snap(v.z)};
}

}  // namespace

Transform without_noise(const Transform& t) {
  return {snapped(t.x_axis), snapped(t.y_axis), snapped(t.z_axis), snapped(t.origin)};
}

Vec3 origin_near(const Vec3& point) {
  if (norm(point) < tolerance::kFarFromOrigin) return {};
  return {std::round(point.x), std::round(point.y), std::round(point.z)};
}

SplitPlacement split_placement(const PlacedBody& placed) {
  const Transform& placement = placed.placement;
  const Transform rigid =
      frame(placement.origin, normalized(cross(placement.x_axis, placement.y_axis)), placement.x_axis);

  const Transform rest = inverse(rigid) * placement;
  Transform stretch;
  if (!is_rigid(placement)) stretch = {snapped(rest.x_axis), snapped(rest.y_axis), snapped(rest.z_axis), {}};
  if (placed.body->parts.empty()) return {stretch, rigid};
  const Part& part = placed.body->parts.front();
  const Vec3 anchor = stretch.point(Anchor{}(Placed{part.shape, part.placement}));
  const Vec3 shift = origin_near(anchor);
  if (shift == Vec3{}) return {stretch, rigid};
  return {translation(-shift) * stretch, rigid * translation(shift)};
}

Transform split_placement(Wires& wires) {
  const Vec3 shift = wires.empty() ? Vec3{} : origin_near(wires.front().start);
  if (shift != Vec3{}) wires = transformed(std::move(wires), translation(-shift));
  return translation(shift);
}

}  // namespace ifckernel::kernel
