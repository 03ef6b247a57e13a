#include <gtest/gtest.h>

#include <algorithm>
#include <limits>

#include "kernel/math/bspline.hpp"
#include "kernel/math/quadrature.hpp"
#include "kernel/math/root_finding.hpp"
#include "kernel/math/sparse_solver.hpp"

namespace ifckernel::kernel {
namespace {

TEST(SparseSolver, SolvesASystemThatNeedsPivoting) {
  const std::vector<SparseSolver::Entry> entries{{0, 1, 2}, {1, 0, 4}, {1, 1, 1}};
  const SparseSolver solver(2, entries);
  EXPECT_EQ(solver.solve(std::vector<Vec3>{{8, 10, 12}, {8, 13, 18}}), (std::vector<Vec3>{{1, 2, 3}, {4, 5, 6}}));
}

TEST(Interpolation, DoesNotDependOnWhatWasInterpolatedBefore) {
  const std::vector<Vec3> points{{0, 0, 0}, {1, 2, 0}, {2, 1, 1}, {3, 5, 0}, {4, 0, 7}};
  const BSplineCurve first = interpolate(points);
  for (std::size_t count = 2; count < 40; ++count) {
    EXPECT_EQ(interpolate(std::vector<Vec3>(count)).basis.size(), count);
    EXPECT_EQ(interpolate(points).points, first.points);
  }
}

TEST(Interpolation, ReproducesAPolynomialOfItsDegreeFromAnyNumberOfPoints) {
  for (const int count : {2, 3, 4, 5, 6, 100'000}) {
    const auto curve = [degree = std::min(count - 1, 3)](double t) { return Vec3{t, std::pow(t, degree), 2}; };
    std::vector<Vec3> points(count);
    for (int i = 0; i < count; ++i) points[i] = curve(i / (count - 1.0));
    const BSplineCurve spline = interpolate(points);
    EXPECT_EQ(spline.points.front(), points.front());
    EXPECT_EQ(spline.points.back(), points.back());
    for (const double t : {0.01, 0.3, 0.99})
      EXPECT_LT(distance(evaluate(spline, t).position, curve(t)), 1e-14) << count;
  }
}

TEST(Interpolation, HasNoKnotAtTheSecondPointOrTheLastButOne) {
  EXPECT_EQ(interpolate(std::vector<Vec3>(5)).basis.knots, (std::vector<double>{0, 0, 0, 0, 0.5, 1, 1, 1, 1}));
}

TEST(Interpolation, PassesOnPointsThatAreNoNumbers) {
  std::vector<Vec3> points(9);
  points[4].x = std::numeric_limits<double>::quiet_NaN();
  EXPECT_EQ(inconsistency(interpolate(points)), "a control point is no number");
}

TEST(Quadrature, IsExactUpToDegreeFifteen) {
  EXPECT_NEAR(gauss_integral([](double x) { return std::pow(x, 15); }, 0, 1), 1.0 / 16, 1e-15);
}

TEST(Quadrature, ReturnsItsBestEstimateAtDepthZero) {
  const auto root = [](double x) { return std::sqrt(x); };
  EXPECT_EQ(adaptive_integral(root, 0, 1, 0), gauss_integral(root, 0, 0.5) + gauss_integral(root, 0.5, 1));
  EXPECT_NEAR(adaptive_integral(root, 0, 1, 30), 2.0 / 3, 1e-12);
}

TEST(RootFinding, ConvergesWhereNewtonsMethodAloneDiverges) {
  const auto slope = [](double x) { return 1 / (1 + x * x); };
  EXPECT_NEAR(solve_increasing([](double x) { return std::atan(x); }, slope, kPi / 4, -20, 20, 15), 1, 1e-12);
}

}  // namespace
}  // namespace ifckernel::kernel
