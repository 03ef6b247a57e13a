#include <gtest/gtest.h>

#include <BRepBuilderAPI_MakeFace.hxx>
#include <Geom_BSplineSurface.hxx>
#include <TopoDS_Face.hxx>
#include <cmath>
#include <vector>

#include "kernel/exact/measure/exact_measures.hpp"
#include "kernel/math/vector.hpp"

namespace ifckernel::testing {
namespace {

/// A curve in z = 0 with simple inner knots, drawn up by 1 m.
Handle(Geom_Surface)
    wall(const std::vector<Vec3>& points, const std::vector<double>& knots, int degree, bool periodic) {
  NCollection_Array2<gp_Pnt> poles(1, static_cast<int>(points.size()), 1, 2);
  for (int u = 1; u <= poles.UpperRow(); ++u) {
    for (const int v : {1, 2}) poles(u, v) = gp_Pnt(points[u - 1].x, points[u - 1].y, v - 1);
  }
  const NCollection_Array1<double> u_knots(knots.front(), 1, static_cast<int>(knots.size()));
  NCollection_Array1<int> u_counts(1, u_knots.Upper());
  u_counts.Init(1);
  if (!periodic) u_counts.ChangeFirst() = u_counts.ChangeLast() = degree + 1;
  const std::vector<double> ends{0, 1};
  NCollection_Array1<int> v_counts(1, 2);
  v_counts.Init(2);
  return new Geom_BSplineSurface(poles, u_knots, NCollection_Array1<double>(ends.front(), 1, 2), u_counts, v_counts,
                                 degree, 1, periodic, false);
}

double area_between(const Handle(Geom_Surface) & surface, double first, double last) {
  kernel::Context context;
  const TopoDS_Face face = BRepBuilderAPI_MakeFace(surface, first, last, 0, 1, 1e-7);
  return kernel::exact_measures(face, context).value_or(Measures{}).area;
}

TEST(SplineMeasures, HeedEveryCreaseOfAPeriodicSurface) {
  const auto tube = wall({{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}, {0, 0.07, 0.3, 0.81, 1}, 1, true);
  for (const double start : {0.0, -1e-17, -0.4, 0.5}) EXPECT_NEAR(area_between(tube, start, start + 1), 4, 1e-9);
}

TEST(SplineMeasures, FollowATightBendWithinOneSpan) {
  // The parabola y = 8 x^2.
  const auto trough = wall({{-1, 8, 0}, {0, -8, 0}, {1, 8, 0}}, {0, 1}, 2, false);
  EXPECT_NEAR(area_between(trough, 0, 1), std::sqrt(257.0) + std::asinh(16.0) / 16, 2e-7);
}

}  // namespace
}  // namespace ifckernel::testing
