// Lines and circles are intersected in closed form. For other curves, the signed distance from one piece to the other
// is sampled: a change of sign is a crossing, and a dip towards zero is searched for a touch or a pair of crossings.
// Whichever way a point is found, it counts only if it lies on both pieces.

#include "kernel/outline/contacts.hpp"

#include <algorithm>
#include <array>

#include "kernel/math/root_finding.hpp"
#include "kernel/outline/monotone.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

Vec3 turned_left(const Vec3& v) { return {-v.y, v.x, 0}; }

/// Pieces on either side of a level or plumb line can meet only at their ends.
bool are_separated(const Box& a, const Box& b) {
  return a.high.x <= b.low.x || b.high.x <= a.low.x || a.high.y <= b.low.y || b.high.y <= a.low.y;
}

void cross_lines(const TrimmedCurve& a, const TrimmedCurve& b, std::vector<Vec3>& points) {
  const auto side = [](const TrimmedCurve& line, const Vec3& p) {
    return cross(line.end - line.start, p - line.start).z;
  };
  const double from = side(b, a.start);
  const double to = side(b, a.end);
  if (from * to < 0 && side(a, b.start) * side(a, b.end) < 0) {
    points.push_back(lerp(a.start, a.end, from / (from - to)));
  }
}

/// Adds the ends of a circle's chord, given by its middle and direction; or the middle, if that lies outside.
void add_chord(const Ellipse& circle, const Vec3& middle, const Vec3& direction, std::vector<Vec3>& points) {
  const double apothem = distance(middle, circle.centre);
  const double depth = circle.x_radius - apothem;
  // A circle that cuts in by mere rounding touches.
  if (depth <= tolerance::kProjection) return points.push_back(middle);
  const double half = std::sqrt(depth * (circle.x_radius + apothem));
  points.insert(points.end(), {middle - direction * half, middle + direction * half});
}

void cross_line_and_circle(const TrimmedCurve& line, const Ellipse& circle, std::vector<Vec3>& points) {
  const Vec3 direction = normalized(line.end - line.start);
  add_chord(circle, line.start + direction * dot(circle.centre - line.start, direction), direction, points);
}

void cross_circles(const Ellipse& a, const Ellipse& b, std::vector<Vec3>& points) {
  const double apart = distance(a.centre, b.centre);
  if (apart <= tolerance::kPoint) return;
  const Vec3 towards = (b.centre - a.centre) / apart;
  const double along = (apart + (a.x_radius - b.x_radius) * (a.x_radius + b.x_radius) / apart) / 2;
  add_chord(a, a.centre + towards * std::clamp(along, -a.x_radius, a.x_radius), turned_left(towards), points);
}

/// Where between two bounds a function with one dip is least, by ternary search.
double lowest(const auto& f, double low, double high) {
  constexpr int kSteps = 40;
  for (int step = 0; step < kSteps; ++step) {
    const double third = (high - low) / 3;
    if (f(low + third) < f(high - third)) {
      high -= third;
    } else {
      low += third;
    }
  }
  return (low + high) / 2;
}

void cross_curves(const TrimmedCurve& a, const TrimmedCurve& b, double tolerance, std::vector<Vec3>& points) {
  constexpr std::size_t kSteps = 16;
  const auto offset = [&](double s) {
    const Vec3 point = evaluate(a, s).position;
    const double foot = foot_on(b, point).fraction;
    return cross(tangent(b, foot), point - evaluate(b, foot).position).z;
  };
  const auto fraction = [](std::size_t i) { return static_cast<double>(i) / kSteps; };
  const auto add = [&](double s) { points.push_back(evaluate(a, s).position); };
  const auto add_root = [&](double from, double to, bool left_at_first) {
    add(bisect([&](double s) { return (offset(s) > 0) != left_at_first; }, from, to));
  };
  std::array<double, kSteps + 1> offsets{};
  for (std::size_t i = 0; i <= kSteps; ++i) offsets[i] = offset(fraction(i));
  if (std::ranges::all_of(offsets, [&](double gap) { return std::abs(gap) <= tolerance; })) return;
  // At an end that lies on the other piece, the sign is noise.
  if (std::abs(offsets.front()) <= tolerance::kPoint) offsets.front() = std::copysign(tolerance::kPoint, offsets[1]);
  if (std::abs(offsets.back()) <= tolerance::kPoint)
    offsets.back() = std::copysign(tolerance::kPoint, offsets[kSteps - 1]);
  const auto is_met = [](double gap) { return std::abs(gap) == tolerance::kPoint; };

  for (std::size_t i = 0; i <= kSteps; ++i) {
    const std::size_t before = std::max<std::size_t>(i, 1) - 1;
    const std::size_t after = std::min(i + 1, kSteps);
    const bool left = offsets[i] > 0;
    if ((offsets[after] > 0) != left) add_root(fraction(i), fraction(after), left);
    const auto clearance = [&](double gap) { return left ? gap : -gap; };
    if (clearance(offsets[i]) > std::min(clearance(offsets[before]), clearance(offsets[after]))) continue;
    const double dip = lowest([&](double s) { return clearance(offset(s)); }, fraction(before), fraction(after));
    const double least = clearance(offset(dip));
    if (least < -2 * tolerance::kPoint) {
      if (!is_met(offsets[before])) add_root(fraction(before), dip, left);
      if (!is_met(offsets[after])) add_root(dip, fraction(after), !left);
    } else if (least < std::min(clearance(offsets[before]), clearance(offsets[after])) - 4 * tolerance::kPoint) {
      add(dip);
    }
  }
}

bool passes(const TrimmedCurve& piece, const Vec3& point, double tolerance) {
  return overlap(grown(piece_box(piece), tolerance), {point, point}) && foot_on(piece, point).distance <= tolerance;
}

}  // namespace

bool lies_within(const Vec3& point, const TrimmedCurve& piece, double tolerance) {
  if (point == piece.start || point == piece.end) return false;
  if (!overlap(grown(piece_box(piece), tolerance), {point, point})) return false;
  const Foot foot = foot_on(piece, point);
  return foot.distance <= tolerance && foot.fraction > 0 && foot.fraction < 1;
}

bool coincide(const TrimmedCurve& a, const TrimmedCurve& b, double tolerance) {
  if (!a.curve && !b.curve) return true;
  // Each may miss the common ends by the tolerance, to opposite sides.
  return std::ranges::all_of(std::array{0.5, 0.25, 0.75}, [&](double fraction) {
    return foot_on(b, evaluate(a, fraction).position).distance <= 2 * tolerance;
  });
}

void add_crossings(const TrimmedCurve& a, const TrimmedCurve& b, double tolerance, std::vector<Vec3>& points) {
  if (are_separated(piece_box(a), piece_box(b))) return;
  if (!a.curve && !b.curve) return cross_lines(a, b, points);
  const auto first = static_cast<std::ptrdiff_t>(points.size());
  const Ellipse* a_circle = as_circle(a);
  const Ellipse* b_circle = as_circle(b);
  if (a_circle != nullptr && b_circle != nullptr) {
    cross_circles(*a_circle, *b_circle, points);
  } else if (a_circle != nullptr && !b.curve) {
    cross_line_and_circle(b, *a_circle, points);
  } else if (b_circle != nullptr && !a.curve) {
    cross_line_and_circle(a, *b_circle, points);
  } else {
    // The samples go on a curved piece, and on the shorter of two.
    const bool on_a = !b.curve || (a.curve && distance(a.start, a.end) <= distance(b.start, b.end));
    cross_curves(on_a ? a : b, on_a ? b : a, tolerance, points);
  }
  const auto misses = [&](const Vec3& point) { return !passes(a, point, tolerance) || !passes(b, point, tolerance); };
  points.erase(std::remove_if(points.begin() + first, points.end(), misses), points.end());
}

}  // namespace ifckernel::kernel
