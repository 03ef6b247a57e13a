// Puts a node wherever a trace meets an arc. A line that enters the sliver between a chord and its arc must leave it
// through the arc or end in it, and either gives a node. So no trace is left in any sliver.

#include "kernel/exact/chorded_profile.hpp"

#include <algorithm>

#include "kernel/math/box.hpp"
#include "kernel/math/polar_angle.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/exact_shapes.hpp"

namespace ifckernel::kernel {
namespace {

using Arc = ChordedProfile::Arc;

/// Such chords stay within a hundredth of the radius, and so within the wall of an ordinary tube.
constexpr double kWidestChord = kPi / 12;

Vec3 flat(const Vec3& point) { return {point.x, point.y, 0}; }

Box box_around(const Trace& trace) {
  Box box;
  extend(box, flat(trace.start));
  extend(box, flat(trace.end));
  return grown(box, tolerance::kOverNode);
}

Vec3 point_at(const Arc& arc, double angle) {
  return flat(arc.frame.point(Vec3{std::cos(angle), std::sin(angle), 0} * arc.radius));
}

Arc arc_of(const TrimmedCurve& segment) {
  const auto& circle = std::get<Ellipse>(*segment.curve);
  const double sense = cross(circle.x_axis, circle.y_axis).z * (segment.to - segment.from);
  return {frame(flat(circle.centre), {0, 0, std::copysign(1.0, sense)}, segment.start - circle.centre), circle.x_radius,
          std::abs(segment.to - segment.from)};
}

/// Calls `visit` with the angles at which the trace crosses or touches the arc, or ends where a chord may lie.
template <class Visit>
void for_each_meeting(const Arc& arc, const Trace& trace, const Visit& visit) {
  const auto meet = [&](const Vec3& radial) {
    const double angle = polar_angle(arc.frame, radial);
    if (angle < arc.angle) visit(angle);
  };
  const Vec3 start = flat(trace.start) - arc.frame.origin;
  const Vec3 end = flat(trace.end) - arc.frame.origin;
  for (const Vec3& tip : {start, end}) {
    if (norm(tip) <= arc.radius + tolerance::kPoint &&
        norm(tip) >= arc.radius * std::cos(kWidestChord / 2) - tolerance::kPoint)
      meet(tip);
  }
  const double length = distance(start, end);
  if (length <= tolerance::kPoint) return;
  const Vec3 direction = (end - start) / length;
  const Vec3 foot = rejection(start, direction);
  const double depth = arc.radius - norm(foot);
  if (depth < -tolerance::kPoint) return;
  const double half = depth <= tolerance::kPoint ? 0 : std::sqrt(depth * (2 * arc.radius - depth));
  for (const double along : {-half, half}) {
    if (along >= dot(start, direction) && along <= dot(end, direction)) meet(foot + direction * along);
  }
}

/// The angles of an arc's nodes between its ends. A node stands between any two meetings, so no trace lies on a chord.
std::vector<double> inner_nodes(const Arc& arc, std::vector<double> meetings) {
  const double least = tolerance::kSameNode / arc.radius;
  std::ranges::sort(meetings);
  std::erase_if(meetings, [&](double angle) { return angle > arc.angle - least; });
  meetings.push_back(arc.angle);
  std::vector<double> angles;
  double last = 0;
  for (const double meeting : meetings) {
    if (meeting - last < least && meeting < arc.angle) continue;
    const int chords = std::max(2, static_cast<int>(std::ceil((meeting - last) / kWidestChord)));
    for (int i = 1; i <= chords; ++i) angles.push_back(std::lerp(last, meeting, static_cast<double>(i) / chords));
    last = meeting;
  }
  angles.pop_back();
  return angles;
}

}  // namespace

ChordedProfile::ChordedProfile(const Region& region, std::span<const Trace> traces) {
  std::vector<const Path*> loops{&region.outer};
  for (const Path& hole : region.holes) loops.push_back(&hole);
  std::vector<Box> boxes;
  for (const Path* loop : loops) {
    for (const TrimmedCurve& segment : *loop) {
      if (!segment.curve) continue;
      arcs_.push_back(arc_of(segment));
      boxes.push_back(bounds(Path{segment}));
    }
  }
  arc_tree_ = BoxTree(boxes);
  std::vector<std::vector<double>> meetings(arcs_.size());
  for (const Trace& trace : traces) {
    arc_tree_.for_each_overlap(box_around(trace), [&](Index arc) {
      for_each_meeting(arcs_[arc], trace, [&](double angle) { meetings[arc].push_back(angle); });
    });
  }

  const auto add = [&](const Vec3& point, Index arc, bool is_joint) {
    nodes_.push_back({point, static_cast<Index>(nodes_.size() + 1), arc, is_joint});
  };
  Index arc = 0;
  for (const Path* loop : loops) {
    const auto first = static_cast<Index>(nodes_.size());
    for (const TrimmedCurve& segment : *loop) {
      add(flat(segment.start), segment.curve ? arc : kNoIndex, true);
      if (!segment.curve) continue;
      for (const double angle : inner_nodes(arcs_[arc], meetings[arc])) add(point_at(arcs_[arc], angle), arc, false);
      ++arc;
    }
    nodes_.back().next = first;
  }
  boxes.clear();
  for (const Node& node : nodes_) boxes.push_back({node.point, node.point});
  node_tree_ = BoxTree(boxes);
}

Index ChordedProfile::node_under(const Vec3& point) const {
  Index found = kNoIndex;
  node_tree_.for_each_overlap(box_around({point, point}), [&](Index node) { found = node; });
  return found;
}

bool ChordedProfile::is_clear_of(const Trace& trace) const {
  bool is_clear = true;
  arc_tree_.for_each_overlap(box_around(trace), [&](Index arc) {
    for_each_meeting(arcs_[arc], trace,
                     [&](double angle) { is_clear = is_clear && node_under(point_at(arcs_[arc], angle)) != kNoIndex; });
  });
  return is_clear;
}

}  // namespace ifckernel::kernel
