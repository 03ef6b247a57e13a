#include <gtest/gtest.h>

#include "kernel/math/path.hpp"
#include "kernel/math/surface_chart.hpp"
#include "kernel/math/transform.hpp"

namespace ifckernel::kernel {
namespace {

CurvePtr unit_circle() { return std::make_shared<const Curve>(Ellipse{}); }

/// y = x^2 for x from 0 to 1.
BSplineCurve parabola() { return {{2, {0, 0, 0, 1, 1, 1}}, {{0, 0, 0}, {0.5, 0, 0}, {1, 1, 0}}, {}}; }

TEST(BSpline, NamesWhatDoesNotFitTogether) {
  EXPECT_EQ(inconsistency(parabola()), "");
  BSplineCurve curve = parabola();
  curve.weights = {1, 0, 1};
  EXPECT_EQ(inconsistency(curve), "a weight is not positive");
  curve.points.pop_back();
  EXPECT_EQ(inconsistency(curve), "it has 2 control points, and its knots and degree call for 3");
}

TEST(BSpline, KeepsItsShapeWhenClampedAndElevated) {
  // On uniform knots, these control points give x = t and y = t^2.
  const BSplineCurve unclamped{{2, {0, 1, 2, 3, 4, 5, 6}}, {{1.5, 2, 0}, {2.5, 6, 0}, {3.5, 12, 0}, {4.5, 20, 0}}, {}};
  for (const BSplineCurve& curve : {unclamped, clamped(unclamped, 2, 4), elevated(clamped(unclamped, 2.2, 3.9), 4)}) {
    for (const double t : {2.2, 2.7, 3.0, 3.9}) {
      EXPECT_LT(distance(evaluate(curve, t).position, {t, t * t, 0}), 1e-12);
      EXPECT_LT(distance(evaluate(curve, t).derivative, {1, 2 * t, 0}), 1e-11);
    }
  }
}

TEST(BSpline, InterpolationReproducesACubic) {
  std::vector<Vec3> points;
  for (int i = 0; i <= 8; ++i) points.push_back({i / 8.0, std::pow(i / 8.0, 3), 0});
  EXPECT_LT(distance(evaluate(interpolate(points), 0.3).position, {0.3, 0.027, 0}), 1e-14);
}

TEST(TrimmedCurve, HasTheLengthOfAParabola) {
  const TrimmedCurve segment = trim_curve(std::make_shared<const Curve>(parabola()));
  const auto length_to = [](double x) { return x * std::sqrt(1 + 4 * x * x) / 2 + std::asinh(2 * x) / 4; };
  EXPECT_NEAR(length(segment), length_to(1), 1e-12);
  EXPECT_NEAR(fraction_at_length(segment, length_to(0.4)), 0.4, 1e-10);
}

TEST(TrimmedCurve, GoesTheWayRoundThatItIsTold) {
  EXPECT_NEAR(length(trim_between(unit_circle(), {0, -1, 0}, {1, 0, 0}, true)), kPi / 2, 1e-12);
  EXPECT_NEAR(length(trim_between(unit_circle(), {0, -1, 0}, {1, 0, 0}, false)), 3 * kPi / 2, 1e-12);
  EXPECT_NEAR(length(trim_between(unit_circle(), {0, 1, 0}, {0, 1, 0}, true)), kTwoPi, 1e-12);
}

TEST(TrimmedCurve, CrossesTheJointOfAClosedSpline) {
  const CurvePtr circle = std::make_shared<const Curve>(to_bspline(trim_curve(unit_circle())));
  const TrimmedCurve segment = trim_between(circle, {0.6, -0.8, 0}, {0.6, 0.8, 0}, true);
  EXPECT_NEAR(length(segment), 2 * std::acos(0.6), 1e-9);
  EXPECT_NEAR(length(trim_between(circle, {0.6, 0.8, 0}, {0.6, 0.8, 0}, false)), kTwoPi, 1e-9);
}

TEST(Path, AShearedCircleKeepsItsAreaAndPoints) {
  const Transform shear{{2, 0, 0}, {1, 3, 0}};
  const Path path = transformed(Path{trim_curve(unit_circle())}, shear);
  EXPECT_NEAR(signed_area(path), 6 * kPi, 1e-12);
  EXPECT_LT(distance(evaluate(path[0], 0.25).position, {1, 3, 0}), 1e-12);
}

TEST(Path, JoinsLinesAndArcsIntoOneExactSpline) {
  const Path path{arc_through({1, 0, 0}, {0, 1, 0}, {-1, 0, 0}), {{-1, 0, 0}, {1, 0, 0}}};
  EXPECT_NEAR(length(joined(path)), kPi + 2, 1e-9);
  EXPECT_NEAR(signed_area({joined(path)}), kPi / 2, 1e-9);
}

TEST(SurfaceChart, FindsThePolesOfARevolvedArcAndPointsOnIt) {
  const Surface ball = RevolvedSurface{trim_curve(unit_circle(), -0.5, 0.5), {}, {0, 1, 0}};
  const SurfaceChart chart(ball);
  ASSERT_TRUE(chart.range(1).poles[0] && chart.range(1).poles[1]);
  EXPECT_LT(distance(*chart.range(1).poles[1], {0, 1, 0}), 1e-9);
  const Vec3 direction = normalized({-1, 2, 0.5});
  EXPECT_LT(distance(chart.evaluate(chart.project(direction * 1.01)).position, direction), 1e-7);
}

}  // namespace
}  // namespace ifckernel::kernel
