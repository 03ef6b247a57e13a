#include "kernel/measure/spline_strips.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "kernel/math/quadrature.hpp"
#include "kernel/math/spline_grid.hpp"

namespace ifckernel::kernel {
namespace {

/// The half with y > 0 of a cylinder of radius 2 and height 3, as two rational quarters.
BSplineSurface half_cylinder() {
  BSplineSurface surface{{2, {0, 0, 0, 1, 1, 2, 2, 2}}, {1, {0, 0, 1, 1}}};
  for (const auto& [x, y] : {Vec2{2, 0}, {2, 2}, {0, 2}, {-2, 2}, {-2, 0}}) {
    surface.points.insert(surface.points.end(), {{x, y, 0}, {x, y, 3}});
    surface.weights.insert(surface.weights.end(), 2, x != 0 && y != 0 ? std::sqrt(0.5) : 1);
  }
  return surface;
}

SurfaceSums sums_up_to(SplineStrips& strips, double end, double outward) {
  for_each_gauss_node(0, 1, [&](double v, double weight) { strips.add(end, v, weight); });
  return strips.take(outward);
}

TEST(SplineStrips, GiveTheIntegralsOfACylinder) {
  SplineStrips strips(half_cylinder(), {0, 0, 1});
  strips.set_breaks({0, 0.5, 1, 1.5});
  const SurfaceSums half = sums_up_to(strips, 2, 1);
  EXPECT_NEAR(half.surface[0], 6 * kPi, 1e-9);
  EXPECT_NEAR(half.surface[2], 24, 1e-9);
  EXPECT_NEAR(half.surface[3], 3 * kPi, 1e-9);
  EXPECT_NEAR(half.surface[kFirstOfSecond], 12 * kPi, 1e-9);
  EXPECT_NEAR(half.flux[0], 12 * kPi, 1e-9);

  // The middle of a quarter is at an eighth of a turn.
  EXPECT_NEAR(sums_up_to(strips, 0.5, -1).flux[0], -3 * kPi, 1e-9);
  EXPECT_NEAR(sums_up_to(strips, 1, 1).surface[0], 3 * kPi, 1e-9);
  EXPECT_EQ(sums_up_to(strips, 0, 1).surface[0], 0);
}

TEST(SplineGrid, HasThePointsOfItsSurfaceToTheLastBit) {
  const BSplineSurface surface = half_cylinder();
  const std::vector us{0.0, 0.3, 0.5, 1.0, 1.7, 2.0};
  const std::vector vs{0.0, 0.25, 1.0};
  const std::vector<Vec3> points = grid_points(surface, us, vs);
  ASSERT_EQ(points.size(), us.size() * vs.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    EXPECT_NEAR(std::hypot(points[i].x, points[i].y), 2, 1e-14);
    EXPECT_NEAR(points[i].z, 3 * vs[i % vs.size()], 1e-14);
    EXPECT_EQ(points[i], evaluate(surface, us[i / vs.size()], vs[i % vs.size()]).position);
  }
}

}  // namespace
}  // namespace ifckernel::kernel
