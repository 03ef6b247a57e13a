// The rails and faces of one leg of a sweep. Along a line or an arc they are exact: extruded, ruled or revolved. Along
// a free course the control points of the section are carried through evenly spaced stations and interpolated
// (skinning), and the stations are doubled until the measured error is small enough. Rails and faces use the same
// stations, so each rail lies on its faces.

#include "kernel/exact/sweep/swept_geometry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/exact_shapes.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::kernel::exact {
namespace {

using tolerance::kPoint;

constexpr int kLeastSteps = 4;
constexpr int kMostSteps = 1024;
constexpr std::array kProbes{0.0, 0.3, 0.5, 0.8, 1.0};

Vec3 point_at(const TrimmedCurve& segment, double fraction) { return evaluate(segment, fraction).position; }

bool is_point(const TrimmedCurve& segment) {
  return std::ranges::all_of(kProbes,
                             [&](double s) { return distance(point_at(segment, s), segment.start) <= kPoint; });
}

/// Interpolates at equal steps, and measures how far the result strays from the true curve between them.
template <class Curve>
std::pair<BSplineCurve, double> fit(const Curve& curve, int steps) {
  std::vector<Vec3> points;
  for (int i = 0; i <= steps; ++i) points.push_back(curve(1.0 * i / steps));
  BSplineCurve spline = interpolate(points);
  double error = 0;
  for (int i = 0; i < steps; ++i) {
    const double t = (i + 0.5) / steps;
    error = std::max(error, distance(evaluate(spline, t).position, curve(t)));
  }
  return {std::move(spline), error};
}

/// Two segments as B-splines with the same knots and weights: exact if they are alike, else fitted.
std::pair<BSplineCurve, BSplineCurve> compatible(const TrimmedCurve& first, const TrimmedCurve& last) {
  BSplineCurve a = to_bspline(is_point(first) ? last : first);
  BSplineCurve b = to_bspline(is_point(last) ? first : last);
  if (is_point(first)) std::ranges::fill(a.points, first.start);
  if (is_point(last)) std::ranges::fill(b.points, last.start);
  const auto same = [](double x, double y) { return std::abs(x - y) <= tolerance::kSameBasis; };
  if (std::ranges::equal(a.basis.knots, b.basis.knots, same) && std::ranges::equal(a.weights, b.weights, same))
    return {a, b};
  for (int steps = kLeastSteps;; steps *= 2) {
    const auto [front, front_error] = fit([&](double s) { return point_at(first, s); }, steps);
    const auto [back, back_error] = fit([&](double s) { return point_at(last, s); }, steps);
    if (std::max(front_error, back_error) <= tolerance::kFit / 2 || steps == kMostSteps) return {front, back};
  }
}

BrepFace face_on(Surface surface, bool same_sense) {
  return {std::make_shared<const Surface>(std::move(surface)), same_sense, {}};
}

/// The cone between an arc and `other`, if each line from the one to the other is the first one, rotated about its
/// axis.
std::optional<RevolvedSurface> cone_between(const TrimmedCurve& arc, const TrimmedCurve& other) {
  const Ellipse* circle = as_circle(arc);
  if (circle == nullptr) return {};
  const Vec3 axis = cross(circle->x_axis, circle->y_axis) * (arc.to > arc.from ? 1 : -1);
  const auto follows = [&](double fraction) {
    const Transform rotated = rotation(circle->centre, axis, fraction * std::abs(arc.to - arc.from));
    return distance(rotated.point(other.start), point_at(other, fraction)) <= kPoint;
  };
  if (!std::ranges::all_of(kProbes, follows)) return {};
  return RevolvedSurface{{arc.start, other.start}, circle->centre, axis};
}

}  // namespace

Transform section_frame(const SweepLeg& leg, double t) {
  Transform result = leg.frame(t);
  result.z_axis = normalized(cross(result.x_axis, result.y_axis));
  return result;
}

SweptGeometry::SweptGeometry(const SweepLeg& leg, Context& context)
    : leg_(leg), stations_{section_frame(leg, 0), section_frame(leg, 1)} {
  if (leg.course == SweepLeg::Course::free) choose_stations(context);
}

/// The error of a fit is linear in the two points that move, so it is greatest at corners of their boxes.
void SweptGeometry::choose_stations(Context& context) {
  const Box first = bounds(*leg_.first);
  const Box last = bounds(*leg_.last);
  for (int steps = kLeastSteps;; steps *= 2) {
    context.checkpoint();
    std::vector<Transform> frames;
    frames.reserve(2 * steps + 1);
    for (int i = 0; i <= 2 * steps; ++i) frames.push_back(leg_.frame(0.5 * i / steps));
    double error = 0;
    for (unsigned which = 0; which < 4; ++which) {
      const auto rail = [&](double t) {
        return frames[std::lround(2 * steps * t)].point(lerp(corner(first, which), corner(last, which), t));
      };
      error = std::max(error, fit(rail, steps).second);
    }
    if (error > tolerance::kFit && steps < kMostSteps) continue;
    if (error > tolerance::kReportedFitError) {
      context.note(codes::kLooseFit, 0,
                   fmt::format("The course is not smooth; its faces follow it within {:.2g} m.", error));
    }
    stations_.clear();
    for (int i = 0; i <= steps; ++i) stations_.push_back(frames[2 * i]);
    return;
  }
}

BSplineCurve SweptGeometry::fitted_rail(const Vec3& first, const Vec3& last) const {
  std::vector<Vec3> points;
  points.reserve(stations_.size());
  const auto steps = static_cast<double>(stations_.size() - 1);
  for (const Transform& station : stations_) {
    points.push_back(station.point(lerp(first, last, static_cast<double>(points.size()) / steps)));
  }
  return interpolate(points);
}

TrimmedCurve SweptGeometry::rail(const Vec3& first, const Vec3& last) const {
  const Vec3 start = stations_.front().point(first);
  if (leg_.course == SweepLeg::Course::straight) return {start, stations_.back().point(last)};
  if (leg_.course == SweepLeg::Course::free) return trim_curve(std::make_shared<const Curve>(fitted_rail(first, last)));
  const Vec3 radial = rejection(start - leg_.axis_origin, leg_.axis);
  const double radius = norm(radial);
  if (radius <= kPoint) return {start, start};
  const Ellipse circle{start - radial, radial / radius, cross(leg_.axis, radial / radius), radius, radius};
  return trim_curve(std::make_shared<const Curve>(circle), 0, leg_.angle);
}

std::optional<BrepFace> SweptGeometry::face(const TrimmedCurve& first, const TrimmedCurve& last) const {
  if (is_point(first) && is_point(last)) return {};
  if (leg_.course == SweepLeg::Course::free) return spline_face(first, last);
  if (leg_.course == SweepLeg::Course::straight) return ruled_face(first, last);
  const TrimmedCurve placed = transformed(first, stations_.front());
  const auto on_axis = [&](double s) {
    return norm(rejection(point_at(placed, s) - leg_.axis_origin, leg_.axis)) <= kPoint;
  };
  if (std::ranges::all_of(kProbes, on_axis)) return {};
  return face_on(RevolvedSurface{placed, leg_.axis_origin, leg_.axis}, false);
}

std::optional<BrepFace> SweptGeometry::ruled_face(const TrimmedCurve& first, const TrimmedCurve& last) const {
  const TrimmedCurve front = transformed(first, stations_.front());
  const TrimmedCurve back = transformed(last, stations_.back());
  std::array<Vec3, kProbes.size()> rulings;
  std::ranges::transform(kProbes, rulings.begin(), [&](double s) { return point_at(back, s) - point_at(front, s); });
  const Vec3 longest = std::ranges::max(rulings, {}, squared_norm);
  if (norm(longest) <= kPoint) return {};

  const Vec3 direction = normalized(longest);
  if (std::ranges::all_of(rulings, [&](const Vec3& ruling) { return norm(rejection(ruling, direction)) <= kPoint; })) {
    if (!front.curve && norm(rejection(front.end - front.start, direction)) <= kPoint) return {};
    return face_on(ExtrudedSurface{front, direction}, true);
  }
  if (const auto cone = cone_between(front, back)) return face_on(*cone, true);
  if (const auto cone = cone_between(back, front)) return face_on(*cone, false);
  return spline_face(first, last);
}

BrepFace SweptGeometry::spline_face(const TrimmedCurve& first, const TrimmedCurve& last) const {
  const auto [front, back] = compatible(first, last);
  BSplineSurface surface{front.basis, {}, {}, {}};
  for (std::size_t i = 0; i < front.points.size(); ++i) {
    const BSplineCurve row = fitted_rail(front.points[i], back.points[i]);
    surface.v = row.basis;
    surface.points.insert(surface.points.end(), row.points.begin(), row.points.end());
    if (!front.weights.empty()) surface.weights.insert(surface.weights.end(), row.points.size(), front.weights[i]);
  }
  return face_on(std::move(surface), true);
}

}  // namespace ifckernel::kernel::exact
