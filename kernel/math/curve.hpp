#pragma once

#include <memory>
#include <variant>
#include <vector>

#include "kernel/math/bspline.hpp"
#include "kernel/math/vector.hpp"

namespace ifckernel::kernel {

/// centre + x_radius cos(t) x_axis + y_radius sin(t) y_axis; a circle if the radii are equal.
struct Ellipse {
  Vec3 centre;
  Vec3 x_axis{1, 0, 0};  ///< The axes are unit vectors, perpendicular to each other. Either radius may be the greater.
  Vec3 y_axis{0, 1, 0};
  double x_radius = 1;
  double y_radius = 1;
};

using Curve = std::variant<Ellipse, BSplineCurve>;
using CurvePtr = std::shared_ptr<const Curve>;

/// A straight line or a piece of one curve, from `start` to `end`. Plane geometry lies in z = 0.
struct TrimmedCurve {
  Vec3 start;
  Vec3 end;
  CurvePtr curve{};  ///< Null if straight. In faulty input it may miss `start` and `end` slightly.
  double from = 0;   ///< The parameters at `start` and `end`: `from` is the greater if the segment runs against its
  double to = 1;     ///< curve. On an ellipse they are up to 2 pi apart; on a B-spline, inside its range.
};

CurvePoint evaluate(const Curve& curve, double t);

/// The parameter of the curve's point nearest to `point`; 0 to 2 pi on an ellipse.
double project(const Curve& curve, const Vec3& point);

/// The segment of `curve` between two parameters.
TrimmedCurve trim_curve(CurvePtr curve, double from, double to);

/// All of a curve.
TrimmedCurve trim_curve(CurvePtr curve);

/// The segment that leads from `start` to `end`, along the curve or against it, across the ends of a closed curve if
/// need be. Equal points on a closed curve give all of it.
TrimmedCurve trim_between(const CurvePtr& curve, const Vec3& start, const Vec3& end, bool forward);

/// The circular arc through three points; straight if they lie in a line.
TrimmedCurve arc_through(const Vec3& start, const Vec3& middle, const Vec3& end);

/// The point at the fraction `s` of the parameter range, and the derivative by `s`. Straight segments and ellipses
/// continue outside 0..1.
CurvePoint evaluate(const TrimmedCurve& segment, double s);

/// The fraction, 0 to 1, at which the segment is nearest to `point`.
double project(const TrimmedCurve& segment, const Vec3& point);

/// The part between two fractions; backwards if `from` is the greater.
TrimmedCurve subcurve(const TrimmedCurve& segment, double from, double to);

/// The unit direction of travel, also where the derivative vanishes.
Vec3 tangent(const TrimmedCurve& segment, double s);

/// Ascending fractions from 0 to 1 between which the segment is smooth and simple: its knots, or steps of 45 degrees.
std::vector<double> breakpoints(const TrimmedCurve& segment);

double length(const TrimmedCurve& segment);

/// The fraction at which the arc length from the start is `length`.
double fraction_at_length(const TrimmedCurve& segment, double length);

TrimmedCurve reversed(const TrimmedCurve& segment);

/// Any affine map that does not flatten the segment will do.
TrimmedCurve transformed(const TrimmedCurve& segment, const Transform& t);

/// The segment's circle, or null if it is on none.
const Ellipse* as_circle(const TrimmedCurve& segment);

/// Exactly the segment, as a clamped curve over 0..1; rational if need be. Inner parameters of an arc are not kept.
BSplineCurve to_bspline(const TrimmedCurve& segment);

}  // namespace ifckernel::kernel
