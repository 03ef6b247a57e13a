// B-spline and NURBS curves and surfaces, after Piegl and Tiller, The NURBS Book, 2nd edition (1997). The algorithms'
// numbers below are theirs.
//
// Every operation on knots or degree keeps the curve's points and parameters. Sums are taken relative to a control
// point nearby, so that a curve far from the origin loses no digits of its derivative.

#include "kernel/math/bspline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "kernel/math/sparse_solver.hpp"
#include "kernel/math/spline_basis.hpp"
#include "kernel/tolerances/curves.hpp"
#include "platform/assertion.hpp"

namespace ifckernel::kernel {
namespace {

std::string inconsistency(const SplineBasis& basis) {
  if (basis.degree < 1 || basis.degree > SplineBasis::kMaxDegree) {
    return fmt::format("its degree is {}, not 1 to {}", basis.degree, SplineBasis::kMaxDegree);
  }
  const auto order = static_cast<std::size_t>(basis.degree) + 1;
  if (basis.knots.size() < 2 * order) return fmt::format("it has too few knots for degree {}", basis.degree);
  if (!std::ranges::all_of(basis.knots, [](double knot) { return std::isfinite(knot); })) return "a knot is no number";
  if (!std::ranges::is_sorted(basis.knots)) return "its knots do not ascend";
  if (!(basis.first() < basis.last())) return "its knots leave it no range";
  for (std::size_t i = 0; i + order < basis.knots.size(); ++i) {
    if (basis.knots[i] == basis.knots[i + order]) return "a knot is repeated more often than its degree allows";
  }
  return {};
}

std::string inconsistency(std::size_t wanted, const std::vector<Vec3>& points, const std::vector<double>& weights) {
  if (points.size() != wanted) {
    return fmt::format("it has {} control points, and its knots and degree call for {}", points.size(), wanted);
  }
  if (!weights.empty() && weights.size() != wanted) {
    return fmt::format("it has {} weights for {} control points", weights.size(), wanted);
  }
  if (!std::ranges::all_of(weights, [](double w) { return w > 0 && std::isfinite(w); }))
    return "a weight is not positive";
  if (!std::ranges::all_of(points, is_finite)) return "a control point is no number";
  return {};
}

void repeat_point(BSplineCurve& curve, std::size_t i) {
  const auto at = static_cast<std::ptrdiff_t>(i);
  curve.points.insert(curve.points.begin() + at, Vec3{curve.points[i]});
  if (!curve.weights.empty()) curve.weights.insert(curve.weights.begin() + at, double{curve.weights[i]});
}

/// Keeps `fraction` of a control point, and takes the rest from the one before it.
void blend_with_previous(BSplineCurve& curve, std::size_t i, double fraction) {
  if (!curve.weights.empty()) {
    const double weight = std::lerp(curve.weights[i - 1], curve.weights[i], fraction);
    fraction *= curve.weights[i] / weight;
    curve.weights[i] = weight;
  }
  curve.points[i] = lerp(curve.points[i - 1], curve.points[i], fraction);
}

/// Boehm's knot insertion (A5.1, for one knot). `t` is inside the range and not yet repeated `degree` times.
void insert_knot(BSplineCurve& curve, double t) {
  std::vector<double>& knots = curve.basis.knots;
  const auto degree = static_cast<std::size_t>(curve.basis.degree);
  const std::size_t knot = find_span(curve.basis, t);
  repeat_point(curve, knot);
  for (std::size_t i = knot; i + degree > knot; --i) {
    blend_with_previous(curve, i, (t - knots[i]) / (knots[i + degree] - knots[i]));
  }
  knots.insert(knots.begin() + static_cast<std::ptrdiff_t>(knot) + 1, t);
}

/// Raises the degree of a Bezier curve by one.
void elevate_bezier(BSplineCurve& curve) {
  const std::size_t count = curve.points.size();
  repeat_point(curve, count - 1);
  for (std::size_t i = count - 1; i > 0; --i) {
    blend_with_previous(curve, i, 1 - static_cast<double>(i) / static_cast<double>(count));
  }
  std::vector<double>& knots = curve.basis.knots;
  knots.insert(knots.begin(), double{knots.front()});
  knots.push_back(knots.back());
  ++curve.basis.degree;
}

/// A cut very near a knot would leave a span too short to evaluate.
double snapped_to_knot(const SplineBasis& basis, double t) {
  t = std::clamp(t, basis.first(), basis.last());
  const std::size_t knot = find_span(basis, t);
  for (const double neighbour : {basis.knots[knot], basis.knots[knot + 1]}) {
    if (std::abs(neighbour - t) <= tolerance::kKnot * (basis.last() - basis.first())) return neighbour;
  }
  return t;
}

BSplineSurface transposed(const BSplineSurface& surface) {
  BSplineSurface result{surface.v, surface.u, {}, {}};
  for (std::size_t j = 0; j < surface.v.size(); ++j) {
    for (std::size_t i = 0; i < surface.u.size(); ++i) {
      result.points.push_back(surface.points[i * surface.v.size() + j]);
      if (!surface.weights.empty()) result.weights.push_back(surface.weights[i * surface.v.size() + j]);
    }
  }
  return result;
}

BSplineSurface clamped_in_v(const BSplineSurface& surface) {
  BSplineSurface result{surface.u, {}, {}, {}};
  const auto size = static_cast<std::ptrdiff_t>(surface.v.size());
  for (std::ptrdiff_t at = 0; at < std::ssize(surface.points); at += size) {
    BSplineCurve row{surface.v, {surface.points.begin() + at, surface.points.begin() + at + size}, {}};
    if (!surface.weights.empty()) row.weights.assign(surface.weights.begin() + at, surface.weights.begin() + at + size);
    row = clamped(row, surface.v.first(), surface.v.last());
    result.v = row.basis;
    result.points.insert(result.points.end(), row.points.begin(), row.points.end());
    result.weights.insert(result.weights.end(), row.weights.begin(), row.weights.end());
  }
  return result;
}

/// The basis for interpolating some number of points, and the matrix of its values at their parameters. That matrix is
/// banded, and regular by the Schoenberg-Whitney theorem.
struct Collocation {
  SplineBasis basis;
  SparseSolver solver;
};

Collocation make_collocation(std::size_t count) {
  const std::size_t degree = std::min<std::size_t>(3, count - 1);
  const auto parameter = [&](std::size_t i) { return static_cast<double>(i) / static_cast<double>(count - 1); };
  // The second point and the last but one are no knots, which keeps the ends as accurate as the middle.
  SplineBasis basis{static_cast<int>(degree), std::vector(degree + 1, 0.0)};
  for (std::size_t i = 2; i + 2 < count; ++i) basis.knots.push_back(parameter(i));
  basis.knots.insert(basis.knots.end(), degree + 1, 1.0);

  std::vector<SparseSolver::Entry> entries;
  for (std::size_t row = 0; row < count; ++row) {
    BasisValues<> at;
    evaluate_basis(basis, parameter(row), at);
    for (std::size_t i = 0; i < at.count; ++i) {
      if (at.values[i] != 0) entries.push_back({row, at.first + i, at.values[i]});
    }
  }
  return {std::move(basis), SparseSolver(count, entries)};
}

/// Factorising costs several times as much as solving, and fitting asks for the same few counts again and again.
/// The result is valid until the thread's next call.
const Collocation& collocation_for(std::size_t count) {
  constexpr std::size_t kMostKept = 16;
  thread_local std::map<std::size_t, Collocation> kept;
  if (const auto found = kept.find(count); found != kept.end()) return found->second;
  if (kept.size() == kMostKept) kept.clear();
  return kept.emplace(count, make_collocation(count)).first->second;
}

}  // namespace

std::string inconsistency(const BSplineCurve& curve) {
  std::string reason = inconsistency(curve.basis);
  return reason.empty() ? inconsistency(curve.basis.size(), curve.points, curve.weights) : reason;
}

std::string inconsistency(const BSplineSurface& surface) {
  std::string reason = inconsistency(surface.u);
  if (reason.empty()) reason = inconsistency(surface.v);
  return reason.empty() ? inconsistency(surface.u.size() * surface.v.size(), surface.points, surface.weights) : reason;
}

// A4.1, with the quotient rule for the derivative.
CurvePoint evaluate(const BSplineCurve& curve, double t) {
  BasisValues<> basis;
  evaluate_basis(curve.basis, t, basis);
  const Vec3& anchor = curve.points[basis.first];
  CurvePoint sum;
  double weight = 0;
  double weight_derivative = 0;
  for (std::size_t i = 0; i < basis.count; ++i) {
    const double w = curve.weights.empty() ? 1 : curve.weights[basis.first + i];
    const Vec3 point = curve.points[basis.first + i] - anchor;
    sum.position += point * (basis.values[i] * w);
    sum.derivative += point * (basis.derivatives[i] * w);
    weight += basis.values[i] * w;
    weight_derivative += basis.derivatives[i] * w;
  }
  const Vec3 position = sum.position / weight;
  return {anchor + position, (sum.derivative - position * weight_derivative) / weight};
}

// A4.3, with the quotient rule for the derivatives.
SurfacePoint evaluate(const BSplineSurface& surface, double u, double v) {
  BasisValues<> along_u;
  BasisValues<> along_v;
  evaluate_basis(surface.u, u, along_u);
  evaluate_basis(surface.v, v, along_v);
  const std::size_t stride = surface.v.size();
  const Vec3& anchor = surface.points[along_u.first * stride + along_v.first];
  SurfacePoint sum;
  double weight = 0;
  Vec2 weight_derivative;
  for (std::size_t i = 0; i < along_u.count; ++i) {
    CurvePoint row;
    Vec2 row_weight;  // Its value and its derivative by v.
    for (std::size_t j = 0; j < along_v.count; ++j) {
      const std::size_t at = (along_u.first + i) * stride + along_v.first + j;
      const Vec2 weighted =
          Vec2{along_v.values[j], along_v.derivatives[j]} * (surface.weights.empty() ? 1 : surface.weights[at]);
      const Vec3 point = surface.points[at] - anchor;
      row.position += point * weighted.x;
      row.derivative += point * weighted.y;
      row_weight = row_weight + weighted;
    }
    sum.position += row.position * along_u.values[i];
    sum.du += row.position * along_u.derivatives[i];
    sum.dv += row.derivative * along_u.values[i];
    weight += row_weight.x * along_u.values[i];
    weight_derivative =
        weight_derivative + Vec2{row_weight.x * along_u.derivatives[i], row_weight.y * along_u.values[i]};
  }
  const double scale = 1 / weight;
  const Vec3 position = sum.position * scale;
  return {anchor + position, (sum.du - position * weight_derivative.x) * scale,
          (sum.dv - position * weight_derivative.y) * scale};
}

std::vector<double> breakpoints(const SplineBasis& basis, double from, double to) {
  const double margin = tolerance::kKnot * (basis.last() - basis.first());
  std::vector<double> result{from};
  for (auto knot = std::ranges::upper_bound(basis.knots, from); knot != basis.knots.end() && *knot < to - margin;
       ++knot) {
    if (*knot > result.back() + margin) result.push_back(*knot);
  }
  result.push_back(to);
  return result;
}

// Once a knot is repeated `degree` times, the curve passes through a control point there and can be cut.
BSplineCurve clamped(const BSplineCurve& curve, double from, double to) {
  if (snapped_to_knot(curve.basis, from) < snapped_to_knot(curve.basis, to)) {
    from = snapped_to_knot(curve.basis, from);
    to = snapped_to_knot(curve.basis, to);
  }
  const int degree = curve.basis.degree;
  BSplineCurve whole = curve;
  const std::vector<double>& knots = whole.basis.knots;
  for (const double end : {from, to}) {
    for (auto present = std::ranges::count(knots, end); present < degree; ++present) insert_knot(whole, end);
  }
  const auto inner_begin = std::ranges::upper_bound(knots, from);
  const auto inner_end = std::max(inner_begin, std::ranges::lower_bound(knots, to));
  const auto count = inner_end - inner_begin + degree + 1;
  const auto first = std::min(inner_begin - knots.begin() - degree - 1, std::ssize(whole.points) - count);

  BSplineCurve result{{degree, std::vector(static_cast<std::size_t>(degree) + 1, from)}, {}, {}};
  result.basis.knots.insert(result.basis.knots.end(), inner_begin, inner_end);
  result.basis.knots.insert(result.basis.knots.end(), static_cast<std::size_t>(degree) + 1, to);
  result.points.assign(whole.points.begin() + first, whole.points.begin() + first + count);
  if (!whole.weights.empty())
    result.weights.assign(whole.weights.begin() + first, whole.weights.begin() + first + count);
  IFCKERNEL_ASSERT(result.points.size() == result.basis.size(),
                   "a clamped curve has a control point for each function");
  return result;
}

BSplineSurface clamped(const BSplineSurface& surface) {
  return transposed(clamped_in_v(transposed(clamped_in_v(surface))));
}

BSplineCurve reversed(BSplineCurve curve) {
  const double first = curve.basis.first();
  const double last = curve.basis.last();
  for (double& knot : curve.basis.knots) knot = knot == first ? last : first + (last - knot);
  std::ranges::reverse(curve.basis.knots);
  std::ranges::reverse(curve.points);
  std::ranges::reverse(curve.weights);
  return curve;
}

BSplineCurve concatenated(BSplineCurve first, const BSplineCurve& second) {
  const double shift = first.basis.last() - second.basis.first();
  first.basis.knots.pop_back();
  for (auto knot = second.basis.knots.begin() + second.basis.degree + 1; knot != second.basis.knots.end(); ++knot) {
    first.basis.knots.push_back(*knot + shift);
  }
  first.points.insert(first.points.end(), second.points.begin() + 1, second.points.end());
  if (!first.weights.empty()) {
    const double scale = first.weights.back() / second.weights.front();
    for (std::size_t i = 1; i < second.weights.size(); ++i) first.weights.push_back(second.weights[i] * scale);
  }
  return first;
}

// Splits the curve into Bezier pieces and elevates each. The repeated knots between them are not removed again.
BSplineCurve elevated(BSplineCurve curve, int degree) {
  if (curve.basis.degree >= degree) return curve;
  const std::vector<double> breaks = breakpoints(curve.basis, curve.basis.first(), curve.basis.last());
  BSplineCurve whole;
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    BSplineCurve piece = clamped(curve, breaks[i - 1], breaks[i]);
    while (piece.basis.degree < degree) elevate_bezier(piece);
    whole = i == 1 ? std::move(piece) : concatenated(std::move(whole), piece);
  }
  return whole;
}

BSplineCurve polyline_spline(std::vector<Vec3> points) {
  SplineBasis basis{1, {0}};
  for (std::size_t i = 0; i < points.size(); ++i) basis.knots.push_back(static_cast<double>(i));
  basis.knots.push_back(basis.knots.back());
  return {std::move(basis), std::move(points), {}};
}

// Global interpolation (A9.1), but at equal parameter steps and with de Boor's not-a-knot end condition.
BSplineCurve interpolate(const std::vector<Vec3>& points) {
  const Collocation& collocation = collocation_for(points.size());
  return {collocation.basis, collocation.solver.solve(points), {}};
}

}  // namespace ifckernel::kernel
