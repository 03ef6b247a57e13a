#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "kernel/math/vector.hpp"

namespace ifckernel::kernel {

/// The B-spline functions of one parameter. The knots need not be clamped.
struct SplineBasis {
  static constexpr int kMaxDegree = 25;  ///< Open CASCADE's own bound.

  int degree = 1;
  std::vector<double> knots;  ///< Ascending, each repeated as often as its multiplicity says.

  /// The number of control points that go with it.
  [[nodiscard]] std::size_t size() const { return knots.size() - static_cast<std::size_t>(degree) - 1; }
  [[nodiscard]] double first() const { return knots[static_cast<std::size_t>(degree)]; }
  [[nodiscard]] double last() const { return knots[size()]; }
};

struct BSplineCurve {
  SplineBasis basis;
  std::vector<Vec3> points;
  std::vector<double> weights;  ///< One for each point, or none.
};

struct BSplineSurface {
  SplineBasis u;
  SplineBasis v;
  std::vector<Vec3> points;     ///< Point (i, j) is at i * v.size() + j.
  std::vector<double> weights;  ///< Likewise, or none.
};

struct CurvePoint {
  Vec3 position;
  Vec3 derivative;
};

struct SurfacePoint {
  Vec3 position;
  Vec3 du;
  Vec3 dv;
};

/// Why degree, knots, points and weights do not fit together; empty if they do. All else here needs them to fit.
std::string inconsistency(const BSplineCurve& curve);
std::string inconsistency(const BSplineSurface& surface);

/// Parameters outside the range are clamped to it.
CurvePoint evaluate(const BSplineCurve& curve, double t);
SurfacePoint evaluate(const BSplineSurface& surface, double u, double v);

/// `from`, the distinct knots between, and `to`; `from` is the lesser.
std::vector<double> breakpoints(const SplineBasis& basis, double from, double to);

/// The same curve between two parameters, `from` the lesser, with clamped knots and unchanged parameters.
BSplineCurve clamped(const BSplineCurve& curve, double from, double to);

/// The same surface with clamped knots and unchanged parameters.
BSplineSurface clamped(const BSplineSurface& surface);

/// The same curve run backwards over the same range.
BSplineCurve reversed(BSplineCurve curve);

/// `first` and then `second`, both clamped, of one degree, and both rational or neither.
BSplineCurve concatenated(BSplineCurve first, const BSplineCurve& second);

/// The same curve at a degree at least as high as given.
BSplineCurve elevated(BSplineCurve curve, int degree);

/// The curve of degree one that is at `points[i]` for the parameter i.
BSplineCurve polyline_spline(std::vector<Vec3> points);

/// The cubic (or, for fewer than four points, lower) curve over 0..1 through `points` at equal parameter steps.
/// It takes at least two. Its basis depends on their number alone, and the time is linear in it.
BSplineCurve interpolate(const std::vector<Vec3>& points);

}  // namespace ifckernel::kernel
