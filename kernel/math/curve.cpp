#include "kernel/math/curve.hpp"

#include <algorithm>

#include "kernel/math/point_inversion.hpp"
#include "kernel/math/quadrature.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tolerances.hpp"

namespace ifckernel::kernel {
namespace {

bool is_circle(const Ellipse& ellipse) { return ellipse.x_radius == ellipse.y_radius; }

/// From 0 up to a turn.
double wrapped(double angle) { return angle - kTurn * std::floor(angle / kTurn); }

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
  return nearest(curve, point, parameters, positions).parameter;
}

int samples_per_knot(const BSplineCurve& spline) { return 2 * spline.basis.degree - 1; }

Span between_on_ellipse(const CurvePtr& curve, const Vec3& start, const Vec3& end, bool forward) {
  const double from = project(*curve, start);
  const double ahead = project(*curve, end) - from;
  const double sweep = distance(start, end) <= tolerance::kPoint ? kTurn : wrapped(forward ? ahead : -ahead);
  return {start, end, curve, from, forward ? from + sweep : from - sweep};
}

Span between_on_spline(const CurvePtr& curve, const Vec3& start, const Vec3& end) {
  const auto& spline = std::get<BSplineCurve>(*curve);
  const double first = spline.basis.first();
  const double last = spline.basis.last();
  const Vec3 head = evaluate(spline, first).position;
  const Vec3 tail = evaluate(spline, last).position;
  const auto parameter = [&](const Vec3& point, const Vec3& likely, double its_parameter) {
    const double gap = distance(point, likely);
    if (gap <= tolerance::kPoint) return its_parameter;
    const double found = project(*curve, point);
    // On a closed curve, a point near the joint must not be taken for the wrong end.
    const bool at_joint = distance(head, tail) <= tolerance::kCurveGap &&
                          gap <= tolerance::kCurveGap + distance(point, evaluate(spline, found).position);
    return at_joint ? its_parameter : found;
  };
  const double from = parameter(start, head, first);
  const double to = parameter(end, tail, last);
  const bool same_point = distance(start, end) <= tolerance::kPoint;
  if (from < to && !(same_point && to - from < (last - first) / 2)) return {start, end, curve, from, to};
  if (distance(head, tail) > tolerance::kCurveGap) {
    return same_point ? Span{start, end, curve, first, last} : Span{start, end, curve, from, to};
  }
  if (from >= last) return {start, end, curve, first, to > first ? to : last};
  if (to <= first) return {start, end, curve, from, last};
  Span across =
      span_of(std::make_shared<const Curve>(concatenated(clamped(spline, from, last), clamped(spline, first, to))));
  across.start = start;
  across.end = end;
  return across;
}

/// Moves an ellipse, and finds its new principal axes. Returns by how much its parameters fall.
double transform_ellipse(Ellipse& ellipse, const Transform& t) {
  const Vec3 a = t.vector(ellipse.x_axis * ellipse.x_radius);
  const Vec3 b = t.vector(ellipse.y_axis * ellipse.y_radius);
  const bool square = std::abs(dot(a, b)) <= tolerance::kDirection * norm(a) * norm(b);
  const double shift = square ? 0 : std::atan2(2 * dot(a, b), dot(a, a) - dot(b, b)) / 2;
  const Vec3 x = a * std::cos(shift) + b * std::sin(shift);
  const Vec3 y = b * std::cos(shift) - a * std::sin(shift);
  ellipse = {t.point(ellipse.centre), normalized(x), normalized(y), norm(x), norm(y)};
  if (std::abs(ellipse.x_radius - ellipse.y_radius) <= tolerance::kDirection * ellipse.x_radius) {
    ellipse.y_radius = ellipse.x_radius;
  }
  return shift;
}

BSplineCurve arc_spline(const Ellipse& ellipse, double from, double to) {
  const int pieces = std::max(1, static_cast<int>(std::ceil(std::abs(to - from) / (kTurn / 4) - tolerance::kKnot)));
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

auto speed_along(const Span& span) {
  return [&span](double s) { return norm(evaluate(span, s).derivative); };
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
    return wrapped(is_circle(*ellipse) ? guess : descend(at, point, guess, guess - kPi, guess + kPi).parameter);
  }
  const auto& spline = std::get<BSplineCurve>(curve);
  const std::vector<double> knots = breakpoints(spline.basis, spline.basis.first(), spline.basis.last());
  return nearest_parameter(at, point, subdivided(knots, samples_per_knot(spline)));
}

Span span_of(CurvePtr curve, double from, double to) {
  const Vec3 start = evaluate(*curve, from).position;
  const Vec3 end = evaluate(*curve, to).position;
  return {start, distance(start, end) <= tolerance::kPoint ? start : end, std::move(curve), from, to};
}

Span span_of(CurvePtr curve) {
  const auto* spline = std::get_if<BSplineCurve>(curve.get());
  const Vec2 range = spline != nullptr ? Vec2{spline->basis.first(), spline->basis.last()} : Vec2{0, kTurn};
  return span_of(std::move(curve), range.x, range.y);
}

Span span_between(const CurvePtr& curve, const Vec3& start, const Vec3& end, bool forward) {
  if (std::holds_alternative<Ellipse>(*curve)) return between_on_ellipse(curve, start, end, forward);
  return forward ? between_on_spline(curve, start, end) : reversed(between_on_spline(curve, end, start));
}

Span arc_through(const Vec3& start, const Vec3& middle, const Vec3& end) {
  const Vec3 a = start - middle;
  const Vec3 b = end - middle;
  if (distance(start, end) <= tolerance::kPoint && norm(a) > tolerance::kPoint) {
    // Three points say no more about a whole circle than its diameter; it is taken to be level.
    const Transform plane = frame(middle + a / 2, rejection({0, 0, 1}, normalized(a)), a);
    const Ellipse circle{plane.origin, plane.x_axis, plane.y_axis, norm(a) / 2, norm(a) / 2};
    return {start, end, std::make_shared<const Curve>(circle), 0, kTurn};
  }
  const Vec3 normal = cross(b, a);
  if (norm(normal) <= tolerance::kPoint * distance(start, end)) return {start, end};
  const Vec3 to_centre = cross(b * dot(a, a) - a * dot(b, b), -normal) / (2 * dot(normal, normal));
  const double radius = norm(to_centre);
  const Vec3 x = normalized(a - to_centre);
  const Ellipse circle{middle + to_centre, x, cross(normalized(normal), x), radius, radius};
  return {start, end, std::make_shared<const Curve>(circle), 0, 2 * angle_between(-a, b)};
}

CurvePoint evaluate(const Span& span, double s) {
  if (!span.curve) return {lerp(span.start, span.end, s), span.end - span.start};
  const CurvePoint at = evaluate(*span.curve, span.from + (span.to - span.from) * s);
  return {at.position, at.derivative * (span.to - span.from)};
}

double project(const Span& span, const Vec3& point) {
  if (!span.curve) {
    const Vec3 along = span.end - span.start;
    return dot(along, along) > 0 ? std::clamp(dot(point - span.start, along) / dot(along, along), 0.0, 1.0) : 0;
  }
  const auto* spline = std::get_if<BSplineCurve>(span.curve.get());
  return nearest_parameter([&](double s) { return evaluate(span, s); }, point,
                           subdivided(breakpoints(span), spline != nullptr ? samples_per_knot(*spline) : 2));
}

Span subspan(const Span& span, double from, double to) {
  const auto point = [&](double s) { return s == 0 ? span.start : s == 1 ? span.end : evaluate(span, s).position; };
  if (!span.curve) return {point(from), point(to)};
  return {point(from), point(to), span.curve, std::lerp(span.from, span.to, from), std::lerp(span.from, span.to, to)};
}

Vec3 tangent(const Span& span, double s) {
  const Vec3 derivative = evaluate(span, s).derivative;
  if (norm(derivative) > tolerance::kPoint) return normalized(derivative);
  constexpr double kNudge = 1e-4;
  return normalized(evaluate(span, std::min(s + kNudge, 1.0)).position -
                    evaluate(span, std::max(s - kNudge, 0.0)).position);
}

std::vector<double> breakpoints(const Span& span) {
  if (!span.curve || span.from == span.to) return {0, 1};
  const auto* spline = std::get_if<BSplineCurve>(span.curve.get());
  if (spline == nullptr) {
    const double eighths = std::ceil(std::min(std::abs(span.to - span.from), kTurn) / (kTurn / 8));
    return subdivided(std::array{0.0, 1.0}, std::max(1, static_cast<int>(eighths)));
  }
  std::vector<double> shares = breakpoints(spline->basis, std::min(span.from, span.to), std::max(span.from, span.to));
  for (double& share : shares) share = std::abs((share - span.from) / (span.to - span.from));
  if (span.from > span.to) std::ranges::reverse(shares);
  return shares;
}

double length(const Span& span) {
  if (!span.curve) return distance(span.start, span.end);
  if (const Ellipse* circle = as_circle(span)) return circle->x_radius * std::abs(span.to - span.from);
  const std::vector<double> breaks = breakpoints(span);
  double sum = 0;
  for (std::size_t i = 1; i < breaks.size(); ++i) sum += adaptive_integral(speed_along(span), breaks[i - 1], breaks[i]);
  return sum;
}

double share_at_length(const Span& span, double wanted) {
  if (!span.curve || as_circle(span) != nullptr) return length(span) > 0 ? wanted / length(span) : 0;
  const std::vector<double> breaks = breakpoints(span);
  const auto speed = speed_along(span);
  for (std::size_t i = 1; i < breaks.size() && wanted > 0; ++i) {
    const double from = breaks[i - 1];
    const double stretch = adaptive_integral(speed, from, breaks[i]);
    if (wanted < stretch) {
      return solve_rising([&](double s) { return adaptive_integral(speed, from, s); }, speed, wanted, from, breaks[i],
                          std::lerp(from, breaks[i], wanted / stretch));
    }
    wanted -= stretch;
    if (i + 1 == breaks.size() || wanted <= 0) return breaks[i];
  }
  return 0;
}

Span reversed(const Span& span) {
  return span.curve ? Span{span.end, span.start, span.curve, span.to, span.from} : Span{span.end, span.start};
}

Span transformed(const Span& span, const Transform& t) {
  if (!span.curve) return {t.point(span.start), t.point(span.end)};
  Curve curve = *span.curve;
  double shift = 0;
  if (auto* ellipse = std::get_if<Ellipse>(&curve)) {
    shift = transform_ellipse(*ellipse, t);
  } else {
    for (Vec3& point : std::get<BSplineCurve>(curve).points) point = t.point(point);
  }
  return {t.point(span.start), t.point(span.end), std::make_shared<const Curve>(std::move(curve)), span.from - shift,
          span.to - shift};
}

const Ellipse* as_circle(const Span& span) {
  const auto* ellipse = std::get_if<Ellipse>(span.curve.get());
  return ellipse != nullptr && is_circle(*ellipse) ? ellipse : nullptr;
}

BSplineCurve to_bspline(const Span& span) {
  if (!span.curve || span.from == span.to) return polyline_spline({span.start, span.end});
  if (const auto* ellipse = std::get_if<Ellipse>(span.curve.get())) return arc_spline(*ellipse, span.from, span.to);
  BSplineCurve piece =
      clamped(std::get<BSplineCurve>(*span.curve), std::min(span.from, span.to), std::max(span.from, span.to));
  const double first = piece.basis.first();
  const double last = piece.basis.last();
  for (double& knot : piece.basis.knots) knot = (knot - first) / (last - first);
  return span.from > span.to ? reversed(std::move(piece)) : piece;
}

}  // namespace ifckernel::kernel
