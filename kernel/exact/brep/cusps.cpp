// Two edges that meet at a small angle, and miss their vertex by a little, cross each other far from it: by the miss
// over the angle. No tolerance of the vertex covers that, and STEP carries none, so the face would be invalid. The
// curves are moved instead, each by the least similarity that takes its ends to its vertices, so a circle stays a
// circle.

#include "kernel/exact/brep/cusps.hpp"

#include <algorithm>

#include "kernel/math/transform.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/exact_shapes.hpp"

namespace ifckernel::kernel::exact {
namespace {

/// The direction in which the edge leaves one of its ends.
Vec3 leaving(const Brep& brep, Index edge, bool at_start) {
  const TrimmedCurve& segment = brep.edges[edge].segment;
  return at_start ? tangent(segment, 0) : -tangent(segment, 1);
}

std::vector<bool> edges_at_cusps(const Brep& brep) {
  std::vector<bool> found(brep.edges.size());
  const auto look_at = [&](const EdgeUse& before, const EdgeUse& after) {
    if (before.edge == after.edge || (!brep.edges[before.edge].segment.curve && !brep.edges[after.edge].segment.curve))
      return;
    if (angle_between(leaving(brep, before.edge, !before.forward), leaving(brep, after.edge, after.forward)) <
        tolerance::kCuspAngle)
      found[before.edge] = found[after.edge] = true;
  };
  for (const std::vector<BrepFace>& shell : brep.shells) {
    for (const BrepFace& face : shell) {
      for (const BrepLoop& loop : face.loops) {
        for (std::size_t i = 0; i < loop.edges.size(); ++i)
          look_at(loop.edges[i], loop.edges[(i + 1) % loop.edges.size()]);
      }
    }
  }
  return found;
}

bool pin(TrimmedCurve& segment) {
  if (!segment.curve) return false;
  const Vec3 first = evaluate(*segment.curve, segment.from).position;
  const Vec3 last = evaluate(*segment.curve, segment.to).position;
  const double miss = std::max(distance(first, segment.start), distance(last, segment.end));
  const Vec3 chord = last - first;
  // The middle of a curve that is nearly closed would move by far more than its ends.
  const bool is_open = distance(evaluate(segment, 0.5).position, first) < 2 * norm(chord);
  if (miss <= tolerance::kPinnedEnd || miss > tolerance::kCurveGap || !is_open) return false;

  const Vec3 wanted = segment.end - segment.start;
  const Vec3 axis = normalized(cross(chord, wanted - chord));
  const Transform turn = axis == Vec3{} ? Transform{} : rotation({}, axis, angle_between(chord, wanted));
  const double scale = norm(wanted) / norm(chord);
  const Transform similarity{turn.x_axis * scale, turn.y_axis * scale, turn.z_axis * scale, segment.start};
  const TrimmedCurve moved = transformed(segment, similarity * translation(-first));
  segment = {segment.start, segment.end, moved.curve, moved.from, moved.to};
  return true;
}

}  // namespace

std::size_t pin_edges_at_cusps(Brep& brep) {
  const std::vector<bool> at_cusp = edges_at_cusps(brep);
  std::size_t count = 0;
  for (std::size_t edge = 0; edge < at_cusp.size(); ++edge) {
    if (at_cusp[edge] && pin(brep.edges[edge].segment)) ++count;
  }
  return count;
}

}  // namespace ifckernel::kernel::exact
