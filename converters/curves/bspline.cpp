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
  check(curve, inconsistency(spline));
  return spline;
}

kernel::BSplineSurface read_bspline_surface(Reader& reader, Entity surface) {
  kernel::BSplineSurface spline;
  spline.u = read_basis(reader, surface[Attr::UDegree], surface[Attr::UMultiplicities], surface[Attr::UKnots]);
  spline.v = read_basis(reader, surface[Attr::VDegree], surface[Attr::VMultiplicities], surface[Attr::VKnots]);
  for (const Value& row : surface[Attr::ControlPointsList]) {
    const std::size_t before = spline.points.size();
    append_points(reader, row, spline.points);
    if (spline.points.size() - before != spline.v.size())
      fail(codes::kInvalidSpline, row, "has a row that does not fit VKnots");
  }
  if (const Value weights = surface[Attr::WeightsData]) {
    for (const Value& row : weights) {
      for (const Value& weight : row) spline.weights.push_back(weight.number());
    }
  }
  check(surface, inconsistency(spline));
  return spline;
}

}  // namespace ifckernel::converters
