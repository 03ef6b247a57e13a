#include "converters/curves/bspline.hpp"

#include <algorithm>

#include "converters/placements/axes.hpp"

namespace ifckernel::converters {
namespace {

int read_degree(const Reader& reader, const Value& value) {
  const std::int64_t degree = value.integer();
  if (degree < 1) fail(codes::kInvalidSpline, value, "is not positive");
  const auto limit = std::min<std::uint64_t>(reader.limits().spline_degree, kernel::SplineBasis::kMaxDegree);
  kernel::enforce_limit("spline_degree", limit, degree, value.owner().id());
  return static_cast<int>(degree);
}

kernel::SplineBasis read_basis(const Reader& reader, const Value& degree, const Value& multiplicities,
                               const Value& knots) {
  kernel::SplineBasis basis{read_degree(reader, degree), {}};
  Value::Iterator multiplicity = multiplicities.begin();
  for (const Value& knot : knots) {
    if (multiplicity == Value::end())
      fail(codes::kInvalidSpline, multiplicities, "has fewer entries than there are knots");
    const std::int64_t count = (*multiplicity).integer();
    if (count < 1 || count > basis.degree + 1) fail(codes::kInvalidSpline, multiplicities, "does not fit the degree");
    basis.knots.insert(basis.knots.end(), count, knot.number());
    ++multiplicity;
  }
  if (multiplicity != Value::end())
    fail(codes::kInvalidSpline, multiplicities, "has more entries than there are knots");
  return basis;
}

/// IFC2X3's Bezier curves have no knots: each piece takes `degree` more points, and one unit of the parameter.
kernel::SplineBasis bezier_basis(int degree, std::size_t point_count) {
  kernel::SplineBasis basis{degree, {0}};
  for (std::size_t point = 0, knot = 0; point < point_count; point += degree, ++knot) {
    basis.knots.insert(basis.knots.end(), degree, static_cast<double>(knot));
  }
  basis.knots.push_back(basis.knots.back());
  return basis;
}

void append_points(const Reader& reader, const Value& list, std::vector<Vec3>& points) {
  for (const Value& point : list) {
    points.push_back(read_point(reader, point));
    kernel::enforce_limit("spline_points", reader.limits().spline_points, points.size(), list.owner().id());
  }
}

/// Open CASCADE's periodic form has the knots of one period, and no control point twice. If a closed basis for `count`
/// points is in that form, continues its knots to both sides; it then takes the first points again after the last.
bool unroll_period(kernel::SplineBasis& basis, std::size_t count, const Value& closed) {
  std::vector<double>& knots = basis.knots;
  if (knots.empty() || !closed.boolean_or(true)) return false;
  const auto multiplicity = std::ranges::count(knots, knots.front());
  const auto size = static_cast<std::ptrdiff_t>(count);
  if (multiplicity > basis.degree || multiplicity != std::ranges::count(knots, knots.back()) ||
      std::ssize(knots) - multiplicity != size || size < 2)
    return false;
  const double period = knots.back() - knots.front();
  for (auto added = multiplicity; added <= basis.degree; ++added) {
    knots.push_back(knots[knots.size() - count] + period);
    knots.insert(knots.begin(), knots[count - 1] - period);
  }
  return true;
}

/// A grid of `rows` by `columns` values, repeated to fill a larger one. Anything else is left to fail its check.
template <class T>
void repeat(std::vector<T>& values, std::size_t rows, std::size_t columns, std::size_t new_rows,
            std::size_t new_columns) {
  if (values.size() != rows * columns) return;
  std::vector<T> grid;
  grid.reserve(new_rows * new_columns);
  for (std::size_t i = 0; i < new_rows; ++i) {
    for (std::size_t j = 0; j < new_columns; ++j) grid.push_back(values[i % rows * columns + j % columns]);
  }
  values = std::move(grid);
}

void report_periodic(Reader& reader, Entity entity) {
  reader.warn(codes::kInvalidSpline, entity,
              "Its knots fit its points only as one period, so it was read as periodic.");
}

void check(Entity entity, const std::string& inconsistency) {
  if (!inconsistency.empty()) fail(codes::kInvalidSpline, entity, "The B-spline is not valid: " + inconsistency + ".");
}

}  // namespace

kernel::BSplineCurve read_bspline_curve(Reader& reader, Entity curve) {
  kernel::BSplineCurve spline;
  append_points(reader, curve[Attr::ControlPointsList], spline.points);
  spline.basis = curve.is(Type::IfcBezierCurve)
                     ? bezier_basis(read_degree(reader, curve[Attr::Degree]), spline.points.size())
                     : read_basis(reader, curve[Attr::Degree], curve[Attr::KnotMultiplicities], curve[Attr::Knots]);
  if (const Value weights = curve[Attr::WeightsData]) spline.weights = weights.numbers();
  if (const std::size_t count = spline.points.size(); unroll_period(spline.basis, count, curve[Attr::ClosedCurve])) {
    repeat(spline.points, count, 1, spline.basis.size(), 1);
    repeat(spline.weights, count, 1, spline.basis.size(), 1);
    report_periodic(reader, curve);
  }
  check(curve, inconsistency(spline));
  return spline;
}

kernel::BSplineSurface read_bspline_surface(Reader& reader, Entity surface) {
  kernel::BSplineSurface spline;
  spline.u = read_basis(reader, surface[Attr::UDegree], surface[Attr::UMultiplicities], surface[Attr::UKnots]);
  spline.v = read_basis(reader, surface[Attr::VDegree], surface[Attr::VMultiplicities], surface[Attr::VKnots]);
  std::size_t rows = 0;
  std::size_t columns = 0;
  bool periodic_in_v = false;
  for (const Value& row : surface[Attr::ControlPointsList]) {
    append_points(reader, row, spline.points);
    if (++rows == 1) {
      columns = spline.points.size();
      periodic_in_v = unroll_period(spline.v, columns, surface[Attr::VClosed]);
    }
    if (spline.points.size() != rows * columns || (!periodic_in_v && columns != spline.v.size()))
      fail(codes::kInvalidSpline, row, "has a row that does not fit VKnots");
  }
  if (const Value weights = surface[Attr::WeightsData]) {
    for (const Value& row : weights) {
      for (const Value& weight : row) spline.weights.push_back(weight.number());
    }
  }
  const bool periodic_in_u = unroll_period(spline.u, rows, surface[Attr::UClosed]);
  if (periodic_in_u || periodic_in_v) {
    const std::size_t new_rows = periodic_in_u ? spline.u.size() : rows;
    repeat(spline.points, rows, columns, new_rows, spline.v.size());
    repeat(spline.weights, rows, columns, new_rows, spline.v.size());
    report_periodic(reader, surface);
  }
  check(surface, inconsistency(spline));
  return spline;
}

}  // namespace ifckernel::converters
