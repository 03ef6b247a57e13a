// The shadow predicates of Smith, "Towards robust inexact geometric computation" (2009). Whether two things meet is
// never computed, but counted from simpler answers, one axis at a time:
//
//   a point and an edge meet in x        if one end of the edge is beyond the point in x, and the other is not;
//   a point and a face, or two edges,    if what lies beyond in y differs between the places where their bounds meet
//     meet in x and y                    in x;
//   an edge and a face meet in space     if what lies beyond in z differs between the places where their bounds meet
//                                        in x and y.
//
// Each comparison of rounded numbers may be wrong, but it has one answer, whoever asks: it depends on two things alone,
// not on their order or direction. So the counts are sums of the same terms, and cancel exactly as they do in geometry.
// Interpolated points stay in their edge's box, so things whose boxes are apart never meet.

#include "kernel/boolean/shadows.hpp"

#include <algorithm>
#include <array>

namespace ifckernel::kernel {
namespace {

double between(double a, double b, double fraction) {
  return std::clamp(a + (b - a) * fraction, std::min(a, b), std::max(a, b));
}

Vec3 between(const Vec3& a, const Vec3& b, double fraction) {
  return {between(a.x, b.x, fraction), between(a.y, b.y, fraction), between(a.z, b.z, fraction)};
}

/// Where a quantity that goes from `first` to `last` is zero. They differ, and have not the same sign.
double zero_between(double first, double last) { return first / (first - last); }

Vec3 at_x(const Vec3& low, const Vec3& high, double x) {
  const double fraction = zero_between(low.x - x, high.x - x);
  return {x, between(low.y, high.y, fraction), between(low.z, high.z, fraction)};
}

}  // namespace

Shadows::Ascending Shadows::ascending(Index from, Index to) const {
  const Vec3& a = points_[from];
  const Vec3& b = points_[to];
  return a.x < b.x || (a.x == b.x && from < to) ? Ascending{a, b, 1} : Ascending{b, a, -1};
}

Shadows::Sighting Shadows::in_plan(const Vec3& point, std::span<const Side> face) const {
  // The face's height is taken between the nearest sides before and beyond the point in y.
  Vec3 before{0, -Box::kFar, 0};
  Vec3 beyond{0, Box::kFar, 0};
  int sign = 0;
  for (const Side& side : face) {
    if (is_beyond(point.x, points_[side.from].x) == is_beyond(point.x, points_[side.to].x)) continue;
    const Ascending edge = ascending(side.from, side.to);
    const Vec3 on_edge = at_x(edge.low, edge.high, point.x);
    if (is_beyond(point.y, on_edge.y)) {
      sign -= edge.sign;
      if (std::pair(on_edge.y, on_edge.z) < std::pair(beyond.y, beyond.z)) beyond = on_edge;
    } else if (std::pair(on_edge.y, on_edge.z) > std::pair(before.y, before.z)) {
      before = on_edge;
    }
  }
  if (sign == 0) return {};
  return {point, between(before, beyond, zero_between(before.y - point.y, beyond.y - point.y)), sign};
}

Shadows::Sighting Shadows::in_plan(const Ascending& own, const Ascending& other) const {
  if (!is_beyond(own.low.x, other.high.x) || is_beyond(own.high.x, other.low.x)) return {};
  // The two ends of the range of x that they share.
  const Sighting left = is_beyond(own.low.x, other.low.x) ? Sighting{at_x(own.low, own.high, other.low.x), other.low}
                                                          : Sighting{own.low, at_x(other.low, other.high, own.low.x)};
  const Sighting right = is_beyond(own.high.x, other.high.x)
                             ? Sighting{own.high, at_x(other.low, other.high, own.high.x)}
                             : Sighting{at_x(own.low, own.high, other.high.x), other.high};
  const int change =
      static_cast<int>(is_beyond(left.own.y, left.other.y)) - static_cast<int>(is_beyond(right.own.y, right.other.y));
  if (change == 0) return {};
  const double fraction = zero_between(left.other.y - left.own.y, right.other.y - right.own.y);
  return {between(left.own, right.own, fraction), between(left.other, right.other, fraction),
          own.sign * other.sign * change};
}

int Shadows::cover(Index point, std::span<const Side> face) const {
  const Sighting sighting = in_plan(points_[point], face);
  return is_beyond(sighting.own.z, sighting.other.z) ? sighting.sign : 0;
}

Shadows::Passage Shadows::passage(Index from, Index to, std::span<const Side> face) const {
  // The signs of all sightings add up to zero. So if those with the face above do not, there is one of each kind.
  int entries = 0;
  std::array<Sighting, 2> nearest;  // With the face below, and above.
  const auto height = [](const Sighting& sighting) { return sighting.other.z - sighting.own.z; };
  const auto count = [&](const Sighting& sighting, int factor) {
    if (sighting.sign == 0) return;
    const bool above = is_beyond(sighting.own.z, sighting.other.z);
    if (above) entries += factor * sighting.sign;
    Sighting& best = nearest[above ? 1 : 0];
    if (best.sign == 0 || std::abs(height(sighting)) < std::abs(height(best))) best = sighting;
  };
  count(in_plan(points_[to], face), 1);
  count(in_plan(points_[from], face), -1);
  const Ascending edge = ascending(from, to);
  for (const Side& side : face) count(in_plan(edge, ascending(side.from, side.to)), -1);
  if (entries == 0) return {};
  return {entries, between(nearest[0].own, nearest[1].own, zero_between(height(nearest[0]), height(nearest[1])))};
}

}  // namespace ifckernel::kernel
