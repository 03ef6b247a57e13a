// Curves that have no exact form. A piece is interpolated at twice as many points each time, until the spline is close
// enough half-way between them. A long curve is first walked in steps that double while it turns little, so that no
// turn is stepped over, and divided into pieces that turn by half a turn at most.

#include "converters/curves/fitted_curve.hpp"

#include <algorithm>
#include "kernel/support/context.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::converters {
namespace {

using kernel::TrimmedCurve;

/// How long a stretch of a curve is, and how far its tangent turns.
struct Stretch {
  double length = 0;
  double turning = 0;

  Stretch& operator+=(const Stretch& more) { return *this = {length + more.length, turning + more.turning}; }
};

Stretch stretch_of(const Course& course, double from, double to) {
  constexpr int kChords = 8;
  Stretch stretch;
  Vec3 point = course(from);
  Vec3 chord;
  for (int i = 1; i <= kChords; ++i) {
    const Vec3 next = course(std::lerp(from, to, static_cast<double>(i) / kChords)) - point;
    const bool has_directions = std::min(norm(chord), norm(next)) > tolerance::kPoint;
    stretch += {norm(next), has_directions ? angle_between(chord, next) : 0};
    point += chord = next;
  }
  return stretch;
}

/// The parameters after `from` that divide the course into pieces. The last is `to`, unless `is_enough` for all before
/// an earlier one.
std::vector<double> walk(const Course& course, double from, double to, const auto& is_enough) {
  constexpr int kMostSteps = 100'000;
  constexpr double kFirstStep = 1e-6;
  constexpr double kQuarterTurn = kPi / 2;
  std::vector<double> breaks;
  Stretch whole;
  Stretch piece;
  double step = kFirstStep;
  for (int count = 0; from != to; ++count) {
    const double next = from < to ? std::min(from + step, to) : std::max(from - step, to);
    const Stretch ahead = stretch_of(course, from, next);
    if (count == kMostSteps || !std::isfinite(ahead.length))
      throw kernel::Fault(codes::kDegenerateGeometry, 0, "A curve winds round too often, or leaves all range.");
    const bool is_too_long = ahead.turning > kQuarterTurn && step > kFirstStep;
    step *= is_too_long ? 0.5 : 2;
    if (is_too_long) continue;
    from = next;
    whole += ahead;
    piece += ahead;
    // Pieces grow, so that a curve which hardly turns has few.
    if (from != to && piece.turning < kQuarterTurn && piece.length < std::max(1.0, whole.length / 2)) continue;
    breaks.push_back(from);
    piece = {};
    if (is_enough(whole)) break;
  }
  return breaks;
}

TrimmedCurve segment_between(const Course& course, double from, double to) {
  return simplest_segment([&](double fraction) { return course(std::lerp(from, to, fraction)); });
}

}  // namespace

TrimmedCurve fitted_segment(const Course& curve) {
  constexpr std::size_t kFewestSteps = 8;
  constexpr std::size_t kMostSteps = 1024;
  for (std::size_t steps = kFewestSteps;; steps *= 2) {
    std::vector<Vec3> points(steps + 1);
    for (std::size_t i = 0; i <= steps; ++i) points[i] = curve(static_cast<double>(i) / steps);
    kernel::BSplineCurve spline = kernel::interpolate(points);
    double miss = 0;
    for (std::size_t i = 0; i < steps; ++i) {
      const double middle = (i + 0.5) / steps;
      miss = std::max(miss, distance(evaluate(spline, middle).position, curve(middle)));
    }
    if (miss <= tolerance::kFit || steps == kMostSteps) {
      return {points.front(), points.back(), std::make_shared<const kernel::Curve>(std::move(spline))};
    }
  }
}

TrimmedCurve simplest_segment(const Course& curve) {
  TrimmedCurve segment = kernel::arc_through(curve(0), curve(0.5), curve(1));
  const auto misses = [&](double fraction) {
    return distance(evaluate(segment, fraction).position, curve(fraction)) > tolerance::kFit;
  };
  return misses(0.2) || misses(0.7) ? fitted_segment(curve) : segment;
}

ParametricCurve fitted_between(const Course& course, double from, double to) {
  const auto count = static_cast<double>(walk(course, from, to, [](const Stretch& /*whole*/) { return false; }).size());
  ParametricCurve part;
  // Even shares leave no short piece at the end.
  for (std::size_t i = 0; static_cast<double>(i) < count; ++i) {
    const double first = std::lerp(from, to, static_cast<double>(i) / count);
    const double last = std::lerp(from, to, static_cast<double>(i + 1) / count);
    part.pieces.push_back({segment_between(course, first, last), std::abs(first - from), std::abs(last - from)});
  }
  return part;
}

ParametricCurve endless_curve(Course course) {
  const auto is_enough = [](const Stretch& whole) {
    return whole.length > tolerance::kEndlessCurve || whole.turning > tolerance::kEndlessCurveTurns * kTwoPi;
  };
  std::vector<double> breaks = walk(course, 0, -tolerance::kGreatestLength, is_enough);
  std::ranges::reverse(breaks);
  breaks.push_back(0);
  std::ranges::copy(walk(course, 0, tolerance::kGreatestLength, is_enough), std::back_inserter(breaks));
  ParametricCurve curve{.extent = ParametricCurve::Extent::curved_endless, .course = std::move(course)};
  for (std::size_t i = 1; i < breaks.size(); ++i)
    curve.pieces.push_back({segment_between(curve.course, breaks[i - 1], breaks[i]), breaks[i - 1], breaks[i]});
  return curve;
}

}  // namespace ifckernel::converters
