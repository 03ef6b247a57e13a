#include "kernel/shape/flatness.hpp"

#include <algorithm>

#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

std::vector<const TrimmedCurve*> segments_of(const Profile& profile) {
  std::vector<const TrimmedCurve*> segments;
  const auto add = [&](const Path& path) {
    for (const TrimmedCurve& segment : path) segments.push_back(&segment);
  };
  for (const Region& region : profile.regions) {
    add(region.outer);
    std::ranges::for_each(region.holes, add);
  }
  std::ranges::for_each(profile.curves, add);
  return segments;
}

bool is_straight(const TrimmedCurve* segment) { return !segment->curve; }

/// A straight segment that is carried on a straight course sweeps a plane, unless it turns on the way.
bool sweeps_planes(const SweepLeg& leg) {
  if (leg.course != SweepLeg::Course::straight) return false;
  const std::vector<const TrimmedCurve*> first = segments_of(*leg.first);
  const std::vector<const TrimmedCurve*> last = segments_of(*leg.last);
  const Transform from = leg.frame(0);
  const Transform to = leg.frame(1);
  return std::ranges::equal(first, last, [&](const TrimmedCurve* a, const TrimmedCurve* b) {
    const Vec3 normal =
        normalized(cross(to.point(b->end) - from.point(a->start), to.point(b->start) - from.point(a->end)));
    const double twist = dot(to.point(b->start) - from.point(a->start), normal);
    return is_straight(a) && is_straight(b) && std::abs(twist) <= tolerance::kPlanarity;
  });
}

struct IsPolyhedral {
  bool operator()(const Polyhedron& /*polyhedron*/) const { return true; }
  bool operator()(const Brep& brep) const {
    const auto is_plane = [](const BrepFace& face) { return std::holds_alternative<Plane>(*face.surface); };
    return std::ranges::all_of(brep.edges, [](const BrepEdge& edge) { return is_straight(&edge.segment); }) &&
           std::ranges::all_of(brep.shells, [&](const auto& faces) { return std::ranges::all_of(faces, is_plane); });
  }
  bool operator()(const Extrusion& extrusion) const {
    return std::ranges::all_of(segments_of(extrusion.profile), is_straight);
  }
  bool operator()(const Revolution& /*revolution*/) const { return false; }
  bool operator()(const Sweep& sweep) const { return std::ranges::all_of(sweep.legs, sweeps_planes); }
  bool operator()(const HalfSpace& half_space) const {
    return !half_space.boundary || is_polygon(*half_space.boundary);
  }
  bool operator()(const Boolean& boolean) const {
    return std::ranges::all_of(boolean.operands, [](const Placed& operand) { return is_polyhedral(*operand.shape); });
  }
};

}  // namespace

bool is_polyhedral(const Shape& shape) { return std::visit(IsPolyhedral{}, shape.node); }

}  // namespace ifckernel::kernel
