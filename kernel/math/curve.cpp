// Ellipses and B-splines, and the segments that are trimmed from them. Lines and circles are worked out in closed form.
// On other curves, arc length is an adaptive quadrature between breakpoints, and the nearest point is found by point
// inversion from a polyline of samples.
//
// A segment keeps the end points that it was given, even where its curve misses them, so that neighbours meet exactly.

#include "kernel/math/curve.hpp"

#include <algorithm>

#include "kernel/math/point_inversion.hpp"
#include "kernel/math/quadrature.hpp"
#include "kernel/math/root_finding.hpp"
#include "kernel/math/subdivision.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

bool is_circle(const Ellipse& ellipse) { return ellipse.x_radius == ellipse.y_radius; }

/// The same angle from 0 up to 2 pi.
double wrapped(double angle) { return angle - kTwoPi * std::floor(angle / kTwoPi); }

CurvePoint on_ellipse(const Ellipse& ellipse, double t) {
  const Vec3 x = ellipse.x_axis * ellipse.x_radius;
  const Vec3 y = ellipse.y_axis * ellipse.y_radius;
  const double cosine = std::cos(t);
  const double sine = std::sin(t);
  return {ellipse.centre + (x * cosine + y * sine), y * cosine - x * sine};
}

template <class Function>
double nearest_parameter(const Function& curve, const Vec3& point, const std::vector<double>& parameters) {
  std::vector<Vec3> positions;
  positions.reserve(parameters.size());
  for (const double t : parameters) positions.push_back(curve(t).position);
  return invert_globally(curve, point, parameters, positions).parameter;
}

int samples_per_span(const BSplineCurve& spline) { return 2 * spline.basis.degree - 1; }

TrimmedCurve between_on_ellipse(const CurvePtr& curve, const Vec3& start, const Vec3& end, bool forward) {
  const double from = project(*curve, start);
  const double ahead = project(*curve, end) - from;
  const double sweep = distance(start, end) <= tolerance::kPoint ? kTwoPi : wrapped(forward ? ahead : -ahead);
  return {start, end, curve, from, forward ? from + sweep : from - sweep};
}

TrimmedCurve between_on_spline(const CurvePtr& curve, const Vec3& start, const Vec3& end) {
  const auto& spline = std::get<BSplineCurve>(*curve);
  const double first = spline.basis.first();
  const double last = spline.basis.last();
  const Vec3 head = evaluate(spline, first).position;
  const Vec3 tail = evaluate(spline, last).position;
  const auto parameter = [&](const Vec3& point, const Vec3& curve_end, double end_parameter) {
    const double gap = distance(point, curve_end);
    if (gap <= tolerance::kPoint) return end_parameter;
    const double found = project(*curve, point);
    // On a closed curve, a point near the seam must not be taken for the wrong end.
    const bool at_seam = distance(head, tail) <= tolerance::kCurveGap &&
                         gap <= tolerance::kCurveGap + distance(point, evaluate(spline, found).position);
    return at_seam ? end_parameter : found;
  };
  const double from = parameter(start, head, first);
  const double to = parameter(end, tail, last);
  const bool same_point = distance(start, end) <= tolerance::kPoint;
  const bool means_whole_curve = same_point && to - from < (last - first) / 2;
  if (from < to && !means_whole_curve) return {start, end, curve, from, to};
  if (distance(head, tail) > tolerance::kCurveGap) {
    return same_point ? TrimmedCurve{start, end, curve, first, last} : TrimmedCurve{start, end, curve, from, to};
  }
  // The curve is closed, and the segment starts at its seam, ends there, or crosses it.
  if (from >= last) return {start, end, curve, first, to > first ? to : last};
  if (to <= first) return {start, end, curve, from, last};
  TrimmedCurve across =
      trim_curve(std::make_shared<const Curve>(concatenated(clamped(spline, from, last), clamped(spline, first, to))));
  across.start = start;
  across.end = end;
  return across;
}

/// Maps an ellipse. The images of its axes are conjugate diameters, and the principal axes lie at some parameter from
/// them. Returns that parameter, which is to be subtracted from all others.
double transform_ellipse(Ellipse& ellipse, const Transform& t) {
  const Vec3 a = t.vector(ellipse.x_axis * ellipse.x_radius);
  const Vec3 b = t.vector(ellipse.y_axis * ellipse.y_radius);
  const bool are_principal = std::abs(dot(a, b)) <= tolerance::kDirection * norm(a) * norm(b);
  const double shift = are_principal ? 0 : std::atan2(2 * dot(a, b), dot(a, a) - dot(b, b)) / 2;
  const Vec3 x = a * std::cos(shift) + b * std::sin(shift);
  const Vec3 y = b * std::cos(shift) - a * std::sin(shift);
  ellipse = {t.point(ellipse.centre), normalized(x), normalized(y), norm(x), norm(y)};
  if (std::abs(ellipse.x_radius - ellipse.y_radius) <= tolerance::kEqualRadii * ellipse.x_radius) {
    ellipse.y_radius = ellipse.x_radius;
  }
  return shift;
}

/// Rational quadratic pieces of at most 90 degrees (Piegl and Tiller, The NURBS Book, A7.1).
BSplineCurve arc_spline(const Ellipse& ellipse, double from, double to) {
  const int pieces =
      std::max(1, static_cast<int>(std::ceil(std::abs(to - from) / (kTwoPi / 4) - tolerance::kStepRounding)));
  const double step = (to - from) / pieces;
  const double weight = std::cos(step / 2);
  BSplineCurve spline{{2, {0, 0, 0}}, {on_ellipse(ellipse, from).position}, {1}};
  for (int i = 1; i <= pieces; ++i) {
    const Vec3 middle = on_ellipse(ellipse, from + (i - 0.5) * step).position;
    spline.points.push_back(ellipse.centre + (middle - ellipse.centre) / weight);
    spline.points.push_back(on_ellipse(ellipse, from + i * step).position);
    spline.weights.insert(spline.weights.end(), {weight, 1});
    spline.basis.knots.insert(spline.basis.knots.end(), 2, static_cast<double>(i) / pieces);
  }
  spline.basis.knots.push_back(1);
  return spline;
}

auto speed_along(const TrimmedCurve& segment) {
  return [&segment](double s) { return norm(evaluate(segment, s).derivative); };
}

}  // namespace

CurvePoint evaluate(const Curve& curve, double t) {
  const auto* ellipse = std::get_if<Ellipse>(&curve);
  return ellipse != nullptr ? on_ellipse(*ellipse, t) : evaluate(std::get<BSplineCurve>(curve), t);
}

double project(const Curve& curve, const Vec3& point) {
  const auto at = [&](double t) { return evaluate(curve, t); };
  if (const auto* ellipse = std::get_if<Ellipse>(&curve)) {
    const Vec3 offset = point - ellipse->centre;
    const double guess =
        std::atan2(dot(offset, ellipse->y_axis) / ellipse->y_radius, dot(offset, ellipse->x_axis) / ellipse->x_radius);
    return wrapped(is_circle(*ellipse) ? guess : invert_locally(at, point, guess, guess - kPi, guess + kPi).parameter);
  }
  const auto& spline = std::get<BSplineCurve>(curve);
  const std::vector<double> knots = breakpoints(spline.basis, spline.basis.first(), spline.basis.last());
  return nearest_parameter(at, point, subdivided(knots, samples_per_span(spline)));
}

TrimmedCurve trim_curve(CurvePtr curve, double from, double to) {
  const Vec3 start = evaluate(*curve, from).position;
  const Vec3 end = evaluate(*curve, to).position;
  return {start, distance(start, end) <= tolerance::kPoint ? start : end, std::move(curve), from, to};
}

TrimmedCurve trim_curve(CurvePtr curve) {
  const auto* spline = std::get_if<BSplineCurve>(curve.get());
  const Vec2 range = spline != nullptr ? Vec2{spline->basis.first(), spline->basis.last()} : Vec2{0, kTwoPi};
  return trim_curve(std::move(curve), range.x, range.y);
}

TrimmedCurve trim_between(const CurvePtr& curve, const Vec3& start, const Vec3& end, bool forward) {
  if (std::holds_alternative<Ellipse>(*curve)) return between_on_ellipse(curve, start, end, forward);
  return forward ? between_on_spline(curve, start, end) : reversed(between_on_spline(curve, end, start));
}

TrimmedCurve arc_through(const Vec3& start, const Vec3& middle, const Vec3& end) {
  const Vec3 a = start - middle;
  const Vec3 b = end - middle;
  if (distance(start, end) <= tolerance::kPoint && norm(a) > tolerance::kPoint) {
    // Three points say no more about a whole circle than its diameter; it is taken to be level.
    const Transform plane = frame(middle + a / 2, rejection({0, 0, 1}, normalized(a)), a);
    const Ellipse circle{plane.origin, plane.x_axis, plane.y_axis, norm(a) / 2, norm(a) / 2};
    return {start, end, std::make_shared<const Curve>(circle), 0, kTwoPi};
  }
  const Vec3 normal = cross(b, a);
  if (norm(normal) <= tolerance::kPoint * distance(start, end)) return {start, end};
  const Vec3 to_centre = cross(b * dot(a, a) - a * dot(b, b), -normal) / (2 * dot(normal, normal));
  const double radius = norm(to_centre);
  const Vec3 x = normalized(a - to_centre);
  const Ellipse circle{middle + to_centre, x, cross(normalized(normal), x), radius, radius};
  return {start, end, std::make_shared<const Curve>(circle), 0, 2 * angle_between(-a, b)};
}

CurvePoint evaluate(const TrimmedCurve& segment, double s) {
  if (!segment.curve) return {lerp(segment.start, segment.end, s), segment.end - segment.start};
  const CurvePoint at = evaluate(*segment.curve, segment.from + (segment.to - segment.from) * s);
  return {at.position, at.derivative * (segment.to - segment.from)};
}

double project(const TrimmedCurve& segment, const Vec3& point) {
  if (!segment.curve) {
    const Vec3 along = segment.end - segment.start;
    return dot(along, along) > 0 ? std::clamp(dot(point - segment.start, along) / dot(along, along), 0.0, 1.0) : 0;
  }
  const auto* spline = std::get_if<BSplineCurve>(segment.curve.get());
  return nearest_parameter([&](double s) { return evaluate(segment, s); }, point,
                           subdivided(breakpoints(segment), spline != nullptr ? samples_per_span(*spline) : 2));
}

TrimmedCurve subcurve(const TrimmedCurve& segment, double from, double to) {
  const auto point = [&](double s) {
    if (s == 0) return segment.start;
    if (s == 1) return segment.end;
    return evaluate(segment, s).position;
  };
  if (!segment.curve) return {point(from), point(to)};
  return {point(from), point(to), segment.curve, std::lerp(segment.from, segment.to, from),
          std::lerp(segment.from, segment.to, to)};
}

Vec3 tangent(const TrimmedCurve& segment, double s) {
  const Vec3 derivative = evaluate(segment, s).derivative;
  if (norm(derivative) > tolerance::kVanishingDerivative) return normalized(derivative);

  return normalized(evaluate(segment, std::min(s + tolerance::kTangentStep, 1.0)).position -
                    evaluate(segment, std::max(s - tolerance::kTangentStep, 0.0)).position);
}

std::vector<double> breakpoints(const TrimmedCurve& segment) {
  if (!segment.curve || segment.from == segment.to) return {0, 1};
  const auto* spline = std::get_if<BSplineCurve>(segment.curve.get());
  if (spline == nullptr) {
    const double eighths = std::ceil(std::min(std::abs(segment.to - segment.from), kTwoPi) / (kTwoPi / 8));
    return subdivided(std::array{0.0, 1.0}, std::max(1, static_cast<int>(eighths)));
  }
  std::vector<double> fractions =
      breakpoints(spline->basis, std::min(segment.from, segment.to), std::max(segment.from, segment.to));
  for (double& fraction : fractions) fraction = std::abs((fraction - segment.from) / (segment.to - segment.from));
  if (segment.from > segment.to) std::ranges::reverse(fractions);
  return fractions;
}

double length(const TrimmedCurve& segment) {
  if (!segment.curve) return distance(segment.start, segment.end);
  if (const Ellipse* circle = as_circle(segment)) return circle->x_radius * std::abs(segment.to - segment.from);
  const std::vector<double> breaks = breakpoints(segment);
  double sum = 0;
  for (std::size_t i = 1; i < breaks.size(); ++i)
    sum += adaptive_integral(speed_along(segment), breaks[i - 1], breaks[i]);
  return sum;
}

double fraction_at_length(const TrimmedCurve& segment, double wanted) {
  if (!segment.curve || as_circle(segment) != nullptr) return length(segment) > 0 ? wanted / length(segment) : 0;
  const std::vector<double> breaks = breakpoints(segment);
  const auto speed = speed_along(segment);
  for (std::size_t i = 1; i < breaks.size() && wanted > 0; ++i) {
    const double from = breaks[i - 1];
    const double span_length = adaptive_integral(speed, from, breaks[i]);
    if (wanted < span_length) {
      return solve_increasing([&](double s) { return adaptive_integral(speed, from, s); }, speed, wanted, from,
                              breaks[i], std::lerp(from, breaks[i], wanted / span_length));
    }
    wanted -= span_length;
    if (i + 1 == breaks.size() || wanted <= 0) return breaks[i];
  }
  return 0;
}

TrimmedCurve reversed(const TrimmedCurve& segment) {
  return segment.curve ? TrimmedCurve{segment.end, segment.start, segment.curve, segment.to, segment.from}
                       : TrimmedCurve{segment.end, segment.start};
}

TrimmedCurve transformed(const TrimmedCurve& segment, const Transform& t) {
  if (!segment.curve) return {t.point(segment.start), t.point(segment.end)};
  Curve curve = *segment.curve;
  double shift = 0;
  if (auto* ellipse = std::get_if<Ellipse>(&curve)) {
    shift = transform_ellipse(*ellipse, t);
  } else {
    for (Vec3& point : std::get<BSplineCurve>(curve).points) point = t.point(point);
  }
  return {t.point(segment.start), t.point(segment.end), std::make_shared<const Curve>(std::move(curve)),
          segment.from - shift, segment.to - shift};
}

const Ellipse* as_circle(const TrimmedCurve& segment) {
  const auto* ellipse = std::get_if<Ellipse>(segment.curve.get());
  return ellipse != nullptr && is_circle(*ellipse) ? ellipse : nullptr;
}

BSplineCurve to_bspline(const TrimmedCurve& segment) {
  if (!segment.curve || segment.from == segment.to) return polyline_spline({segment.start, segment.end});
  if (const auto* ellipse = std::get_if<Ellipse>(segment.curve.get()))
    return arc_spline(*ellipse, segment.from, segment.to);
  BSplineCurve piece = clamped(std::get<BSplineCurve>(*segment.curve), std::min(segment.from, segment.to),
                               std::max(segment.from, segment.to));
  const double first = piece.basis.first();
  const double last = piece.basis.last();
  for (double& knot : piece.basis.knots) knot = (knot - first) / (last - first);
  return segment.from > segment.to ? reversed(std::move(piece)) : piece;
}

}  // namespace ifckernel::kernel
