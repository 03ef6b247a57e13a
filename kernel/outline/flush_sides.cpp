// Flush snapping in the plane, by the limits that hold for faces. A side that follows another within a hair takes over
// that side's line or curve. Each corner then moves to where its two sides meet, and the sides are trimmed anew between
// the corners. The host never moves.

#include "kernel/outline/flush_sides.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "kernel/math/box_tree.hpp"
#include "kernel/math/least_squares.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/outlines.hpp"

namespace ifckernel::kernel {
namespace {

/// The nearest point of a segment's whole line or curve, with the unit tangent in the direction of travel.
CurvePoint foot_on_carrier(const TrimmedCurve& segment, const Vec3& point) {
  if (!segment.curve) {
    const Vec3 along = normalized(segment.end - segment.start);
    return {segment.start + along * dot(point - segment.start, along), along};
  }
  const CurvePoint foot = evaluate(*segment.curve, project(*segment.curve, point));
  return {foot.position, normalized(foot.derivative) * (segment.to > segment.from ? 1 : -1)};
}

double extent_along(const Box& box, const Vec3& direction) {
  return std::abs((box.high.x - box.low.x) * direction.x) + std::abs((box.high.y - box.low.y) * direction.y);
}

Box box_of(const TrimmedCurve& segment) {
  if (segment.curve) return bounds(Path{segment});
  Box box{segment.start, segment.start};
  extend(box, segment.end);
  return box;
}

/// The part of a straight side that lies beside the box; all of a curved one.
TrimmedCurve beside(const TrimmedCurve& side, const Box& box) {
  if (side.curve) return side;
  const double middle = dot(centre(box) - side.start, side.end - side.start) / squared_norm(side.end - side.start);
  const double half = extent_along(box, side.end - side.start) / squared_norm(side.end - side.start) / 2;
  return subcurve(side, std::clamp(middle - half, 0.0, 1.0), std::clamp(middle + half, 0.0, 1.0));
}

/// The greatest distance from a side to the carrier of another, if it stays within `limit`.
std::optional<double> gap_between(const TrimmedCurve& side, const TrimmedCurve& other, double limit) {
  constexpr std::array kProbes{0.0, 1.0, 0.5, 0.15, 0.3, 0.7, 0.85};
  double gap = 0;
  for (const double fraction : std::span(kProbes).first(side.curve ? kProbes.size() : 2)) {
    const Vec3 point = evaluate(side, fraction).position;
    gap = std::max(gap, distance(point, foot_on_carrier(other, point).position));
    if (gap > limit) return std::nullopt;
  }
  return gap;
}

bool may_be_flush(const TrimmedCurve& side, const TrimmedCurve& other) {
  if ((side.curve == nullptr) != (other.curve == nullptr)) return false;
  if (side.curve) return length(side) > tolerance::kShortestFlushCurve;
  return std::abs(cross(tangent(side, 0), tangent(other, 0)).z) <= tolerance::kFlushTilt;
}

struct Match {
  TrimmedCurve target;  ///< It runs the same way as the side that matches it.
  double gap = 0;
};

/// A corner, moved to where the sides before and after it meet.
Vec3 meeting_point(const TrimmedCurve& first, const TrimmedCurve& second, Vec3 corner) {
  constexpr int kNewtonSteps = 3;
  for (int i = 0; i < kNewtonSteps; ++i) {
    MinimumNormStep step;
    for (const TrimmedCurve* side : {&first, &second}) {
      const CurvePoint foot = foot_on_carrier(*side, corner);
      const Vec3 normal = cross({0, 0, 1}, foot.derivative);
      step.add(normal, dot(foot.position - corner, normal), tolerance::kShallow);
    }
    corner += step.solve();
  }
  return corner;
}

/// The side between new corners, on `target` if there is one. None if its curve cannot reach them.
std::optional<TrimmedCurve> retrimmed(const TrimmedCurve& side, const std::optional<Match>& match, const Vec3& start,
                                      const Vec3& end) {
  if (!match && start == side.start && end == side.end) return side;
  const TrimmedCurve& carrier = match ? match->target : side;
  const double miss = std::max(distance(start, foot_on_carrier(carrier, start).position),
                               distance(end, foot_on_carrier(carrier, end).position));
  if (match && miss > tolerance::kCurveGap) return std::nullopt;
  if (!side.curve) return TrimmedCurve{start, end};
  const bool bends = !match && miss > tolerance::kPoint && as_circle(side) != nullptr;
  if (!bends && miss > tolerance::kCurveGap) return std::nullopt;
  TrimmedCurve result = bends ? arc_through(start, evaluate(side, 0.5).position, end)
                              : trim_between(carrier.curve, start, end, carrier.to > carrier.from);
  // Corners that pass each other would send it the long way round.
  if (length(result) > 2 * length(side)) return std::nullopt;
  return result;
}

std::optional<Path> moved(const Path& loop, const std::vector<std::optional<Match>>& matches) {
  std::vector<Vec3> corners;
  for (std::size_t i = 0, before = loop.size() - 1; i < loop.size(); before = i++) {
    const auto carrier = [&](std::size_t k) -> const TrimmedCurve& {
      return matches[k] ? matches[k]->target : loop[k];
    };
    if (matches[before]) {
      corners.push_back(meeting_point(carrier(before), carrier(i), loop[i].start));
    } else {
      corners.push_back(matches[i] ? meeting_point(carrier(i), carrier(before), loop[i].start) : loop[i].start);
    }
  }
  Path result;
  for (std::size_t i = 0; i < loop.size(); ++i) {
    std::optional<TrimmedCurve> side = retrimmed(loop[i], matches[i], corners[i], corners[(i + 1) % loop.size()]);
    if (!side) return std::nullopt;
    result.push_back(std::move(*side));
  }
  return result;
}

/// The sides of all operands, of which the host is number 0. Sides are looked at where they are by now.
class FlushSides {
 public:
  FlushSides(const Profile& host, std::span<const Footprint> cutters, const Context& context) : context_(context) {
    std::vector<Box> boxes;
    const auto add = [&](const Profile& profile) {
      for_each_loop(profile, [&](const Path& loop) {
        for (const TrimmedCurve& side : loop) {
          sides_.push_back({&side, static_cast<Index>(operand_boxes_.size())});
          boxes.push_back(box_of(side));
        }
      });
      operand_boxes_.push_back(bounds(profile));
    };
    add(host);
    for (const Footprint& cutter : cutters) add(cutter.profile);
    tree_ = BoxTree(boxes);
  }

  bool snap(Footprint& cutter, Index operand) const {
    std::vector<std::pair<Path*, Path>> changes;
    double widest_gap = 0;
    bool is_possible = true;
    for_each_loop(cutter.profile, [&](Path& loop) {
      std::vector<std::optional<Match>> matches;
      double gap = 0;
      for (const TrimmedCurve& side : loop) {
        if (matches.emplace_back(match(side, operand))) gap = std::max(gap, matches.back()->gap);
      }
      if (gap <= tolerance::kCoplanar) return;
      widest_gap = std::max(widest_gap, gap);
      std::optional<Path> result = moved(loop, matches);
      is_possible = is_possible && result.has_value();
      if (result) changes.emplace_back(&loop, std::move(*result));
    });
    if (!is_possible || changes.empty()) return is_possible;
    for (auto& [loop, result] : changes) std::ranges::move(result, loop->begin());
    context_.debug(cutter.source, "Sides of the cutter were moved by up to {:.3g} m, to be flush with earlier ones.",
                   widest_gap);
    return true;
  }

 private:
  struct Side {
    const TrimmedCurve* segment;
    Index operand;
  };

  [[nodiscard]] std::optional<Match> match(const TrimmedCurve& whole, Index operand) const {
    context_.checkpoint();
    const TrimmedCurve side = beside(whole, operand_boxes_[0]);
    if (!side.curve && side.start == side.end) return std::nullopt;
    const CurvePoint middle = evaluate(side, 0.5);
    const Vec3 normal = normalized(cross({0, 0, 1}, middle.derivative));
    const Side* best = nullptr;
    double least_gap = 0;
    tree_.for_each_overlap(grown(box_of(side), tolerance::kSkin), [&](Index index) {
      const Side& other = sides_[index];
      if (other.operand >= operand || !may_be_flush(side, *other.segment)) return;
      const double thickness =
          std::min(extent_along(operand_boxes_[operand], normal), extent_along(operand_boxes_[other.operand], normal));
      const std::optional<double> gap = gap_between(
          side, *other.segment, std::clamp(tolerance::kSkinFraction * thickness, tolerance::kFlush, tolerance::kSkin));
      if (!gap || (best && std::pair(other.operand > 0, *gap) >= std::pair(best->operand > 0, least_gap))) return;
      best = &other;
      least_gap = *gap;
    });
    if (best == nullptr) return std::nullopt;
    const bool same_way = dot(foot_on_carrier(*best->segment, middle.position).derivative, middle.derivative) > 0;
    return Match{same_way ? *best->segment : reversed(*best->segment), least_gap};
  }

  const Context& context_;
  std::vector<Side> sides_;
  std::vector<Box> operand_boxes_;
  BoxTree tree_;
};

}  // namespace

std::vector<bool> make_sides_flush(const Profile& host, std::span<Footprint> cutters, const Context& context) {
  const FlushSides sides(host, cutters, context);
  std::vector<bool> is_flush;
  for (Index i = 0; i < cutters.size(); ++i) is_flush.push_back(sides.snap(cutters[i], i + 1));
  return is_flush;
}

}  // namespace ifckernel::kernel
