// Chains of segments. Whatever builds a path closes each gap, by moving an end point or by a straight segment, so that
// neighbours have the very same end point. Areas follow from Green's theorem: the polygon of the chords, and the part
// between each curve and its chord.

#include "kernel/math/path.hpp"

#include <algorithm>

#include "kernel/math/box.hpp"
#include "kernel/math/quadrature.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

/// Makes two segments meet. If one is straight, its end is moved: a curve would miss an end point that was moved.
void close_gap(TrimmedCurve& before, TrimmedCurve& after) {
  if (after.curve && !before.curve) {
    before.end = after.start;
  } else {
    after.start = before.end;
  }
}

/// Twice the area between a curved segment and its chord.
double twice_bulge(const TrimmedCurve& segment) {
  if (const auto* ellipse = std::get_if<Ellipse>(segment.curve.get())) {
    const double sweep = segment.to - segment.from;
    return cross(ellipse->x_axis, ellipse->y_axis).z * ellipse->x_radius * ellipse->y_radius *
           (sweep - std::sin(sweep));
  }
  const auto swept = [&](double s) {
    const CurvePoint at = evaluate(segment, s);
    return cross(at.position - segment.start, at.derivative).z;
  };
  const std::vector<double> breaks = breakpoints(segment);
  double sum = 0;
  for (std::size_t i = 1; i < breaks.size(); ++i) sum += adaptive_integral(swept, breaks[i - 1], breaks[i], 2);
  return sum;
}

}  // namespace

Path polyline(std::span<const Vec3> points) {
  Path path;
  path.reserve(points.size());
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Vec3 start = path.empty() ? points[0] : path.back().end;
    if (squared_norm(points[i] - start) > tolerance::kPoint * tolerance::kPoint) path.push_back({start, points[i]});
  }
  return path;
}

void append(Path& path, TrimmedCurve segment) {
  if (!segment.curve && distance(segment.start, segment.end) <= tolerance::kPoint) return;
  if (!path.empty() && path.back().end != segment.start) {
    if (distance(path.back().end, segment.start) > tolerance::kCurveGap) {
      path.push_back({path.back().end, segment.start});
    } else {
      close_gap(path.back(), segment);
      if (!segment.curve && distance(segment.start, segment.end) <= tolerance::kPoint) return;
    }
  }
  path.push_back(std::move(segment));
}

void close(Path& path) {
  if (path.empty() || path.back().end == path.front().start) return;
  if (distance(path.back().end, path.front().start) > tolerance::kCurveGap) {
    path.push_back({path.back().end, path.front().start});
  } else if (!path.back().curve) {
    path.back().end = path.front().start;
  } else {
    close_gap(path.back(), path.front());
  }
}

bool is_closed(const Path& path) {
  return !path.empty() && distance(path.back().end, path.front().start) <= tolerance::kPoint;
}

double length(const Path& path) {
  double sum = 0;
  for (const TrimmedCurve& segment : path) sum += length(segment);
  return sum;
}

Path reversed(const Path& path) {
  Path result;
  result.reserve(path.size());
  for (std::size_t i = path.size(); i-- > 0;) result.push_back(reversed(path[i]));
  return result;
}

Path transformed(const Path& path, const Transform& t) {
  Path result;
  result.reserve(path.size());
  for (const TrimmedCurve& segment : path) result.push_back(transformed(segment, t));
  return result;
}

double signed_area(const Path& path) {
  double twice = 0;
  for (const TrimmedCurve& segment : path) {
    twice += cross(segment.start - path[0].start, segment.end - path[0].start).z;
    if (segment.curve) twice += twice_bulge(segment);
  }
  return twice / 2;
}

Box bounds(const Path& path) {
  Box box;
  for (const TrimmedCurve& segment : path) {
    extend(box, segment.start);
    extend(box, segment.end);
    if (!segment.curve) continue;
    // A B-spline lies within the convex hull of its control points.
    for (const Vec3& point : to_bspline(segment).points) extend(box, point);
  }
  return box;
}

TrimmedCurve joined(const Path& path) {
  if (path.size() == 1) return path[0];
  std::vector<BSplineCurve> pieces;
  int degree = 1;
  bool rational = false;
  for (const TrimmedCurve& segment : path) {
    pieces.push_back(to_bspline(segment));
    degree = std::max(degree, pieces.back().basis.degree);
    rational = rational || !pieces.back().weights.empty();
  }
  BSplineCurve whole;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    BSplineCurve piece = elevated(std::move(pieces[i]), degree);
    if (rational) piece.weights.resize(piece.points.size(), 1);
    // Parameters in step with length keep the speed from jumping at the joints.
    const double range = std::max(length(path[i]), tolerance::kPoint);
    for (double& knot : piece.basis.knots) knot *= range;
    whole = i == 0 ? std::move(piece) : concatenated(std::move(whole), piece);
  }
  const double last = whole.basis.last();
  return {path.front().start, path.back().end, std::make_shared<const Curve>(std::move(whole)), 0, last};
}

}  // namespace ifckernel::kernel
