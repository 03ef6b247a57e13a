// Cuts segments at their knots and where x or y is extreme: in closed form on an ellipse, and on a B-spline where its
// derivative changes sign between samples. On the pieces, every question has one answer, which bisection finds.

#include "kernel/outline/monotone.hpp"

#include <algorithm>
#include <array>

#include "kernel/math/point_inversion.hpp"
#include "kernel/math/root_finding.hpp"
#include "kernel/math/subdivision.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

constexpr std::array kCoordinates{&Vec3::x, &Vec3::y};

std::vector<double> turning_fractions(const TrimmedCurve& segment, const Ellipse& ellipse) {
  std::vector<double> fractions;
  const auto [low, high] = std::minmax(segment.from, segment.to);
  for (const auto coordinate : kCoordinates) {
    const double extreme =
        std::atan2(ellipse.y_axis.*coordinate * ellipse.y_radius, ellipse.x_axis.*coordinate * ellipse.x_radius);
    const double first = extreme + kPi * std::ceil((low - extreme) / kPi);
    for (const double angle : {first, first + kPi}) {
      if (angle < high) fractions.push_back((angle - segment.from) / (segment.to - segment.from));
    }
  }
  return fractions;
}

std::vector<double> turning_fractions(const TrimmedCurve& segment, const BSplineCurve& spline) {
  std::vector<double> fractions = breakpoints(segment);
  if (spline.basis.degree == 1) return fractions;
  const std::vector<double> samples = subdivided(fractions, 4 * spline.basis.degree);
  for (const auto coordinate : kCoordinates) {
    const auto rises = [&](double s) { return evaluate(segment, s).derivative.*coordinate > 0; };
    bool rose = rises(0);
    for (std::size_t i = 1; i < samples.size(); ++i) {
      if (rises(samples[i]) == rose) continue;
      fractions.push_back(bisect([&](double s) { return rises(s) != rose; }, samples[i - 1], samples[i]));
      rose = !rose;
    }
  }
  return fractions;
}

double fraction_on_arc(const TrimmedCurve& piece, const Ellipse& circle, const Vec3& point) {
  const Vec3 offset = point - circle.centre;
  const double angle = std::atan2(dot(offset, circle.y_axis), dot(offset, circle.x_axis));
  const double from_middle = std::remainder(angle - (piece.from + piece.to) / 2, kTwoPi);
  return std::clamp(0.5 + from_middle / (piece.to - piece.from), 0.0, 1.0);
}

double fraction_on_curve(const TrimmedCurve& piece, const Vec3& point) {
  const auto at = [&](double s) { return evaluate(piece, s); };
  const auto miss = [&](double s) { return squared_norm(at(s).position - point); };
  return invert_locally(at, point, std::ranges::min({0.1, 0.3, 0.5, 0.7, 0.9}, {}, miss), 0, 1).parameter;
}

}  // namespace

void add_monotone_pieces(const TrimmedCurve& segment, std::vector<TrimmedCurve>& pieces) {
  if (!segment.curve || segment.from == segment.to) return pieces.push_back({segment.start, segment.end});
  std::vector<double> fractions =
      std::visit([&](const auto& curve) { return turning_fractions(segment, curve); }, *segment.curve);
  std::ranges::sort(fractions);
  TrimmedCurve rest = segment;
  for (const double fraction : fractions) {
    if (fraction <= 0 || fraction >= 1) continue;
    const double parameter = std::lerp(segment.from, segment.to, fraction);
    const Vec3 point = evaluate(*segment.curve, parameter).position;
    // An end may miss its curve. No piece is made so short that this could turn it round.
    const auto is_at = [&](const Vec3& end, double end_parameter) {
      const auto is_near = [&](double t) {
        return distance(evaluate(*segment.curve, t).position, end) <= 2 * tolerance::kCurveGap;
      };
      return distance(point, end) <= 2 * tolerance::kCurveGap && is_near((parameter + end_parameter) / 2) &&
             std::abs(parameter - end_parameter) < std::abs(segment.to - segment.from) / 8;
    };
    if (is_at(rest.start, rest.from) || is_at(rest.end, rest.to)) continue;
    pieces.push_back({rest.start, point, segment.curve, rest.from, parameter});
    rest.start = point;
    rest.from = parameter;
  }
  pieces.push_back(std::move(rest));
}

Foot foot_on(const TrimmedCurve& piece, const Vec3& point) {
  double fraction = 0;
  if (!piece.curve) {
    fraction = project(piece, point);
  } else if (const Ellipse* circle = as_circle(piece)) {
    fraction = fraction_on_arc(piece, *circle, point);
  } else {
    fraction = fraction_on_curve(piece, point);
  }
  return {fraction, distance(evaluate(piece, fraction).position, point)};
}

double x_at_height(const TrimmedCurve& piece, double y) {
  if (!piece.curve) return std::lerp(piece.start.x, piece.end.x, (y - piece.start.y) / (piece.end.y - piece.start.y));
  const bool rises = piece.end.y > piece.start.y;
  const auto has_passed = [&](double s) { return (evaluate(piece, s).position.y > y) == rises; };
  return evaluate(piece, bisect(has_passed, 0, 1)).position.x;
}

Vec3 point_at_reach(const TrimmedCurve& piece, double reach) {
  const double chord = distance(piece.start, piece.end);
  if (reach >= chord) return piece.end;
  if (!piece.curve) return lerp(piece.start, piece.end, reach / chord);
  const auto has_passed = [&](double s) { return distance(evaluate(piece, s).position, piece.start) > reach; };
  return evaluate(piece, bisect(has_passed, 0, 1)).position;
}

}  // namespace ifckernel::kernel
