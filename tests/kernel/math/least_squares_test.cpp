#include "kernel/math/least_squares.hpp"

#include <gtest/gtest.h>

#include <limits>
#include <vector>

namespace ifckernel::kernel {
namespace {

TEST(TangentPlaneStep, RecoversTheCoefficientsOfAnOffsetAboveASkewPlane) {
  const Vec3 du{2, 1, 0};
  const Vec3 dv{1, 3, -1};
  const Vec2 step = tangent_plane_step(du, dv, du * 0.3 - dv * 1.7 + cross(du, dv) * 5);
  EXPECT_NEAR(step.x, 0.3, 1e-14);
  EXPECT_NEAR(step.y, -1.7, 1e-14);
}

TEST(TangentPlaneStep, UsesTheLongerOfDependentVectorsAlone) {
  EXPECT_EQ(tangent_plane_step({1, 0, 0}, {2, 0, 0}, {3, 1, 1}), (Vec2{0, 1.5}));
  EXPECT_EQ(tangent_plane_step({0, 4, 0}, {}, {3, 1, 1}), (Vec2{0.25, 0}));
  EXPECT_EQ(tangent_plane_step({}, {}, {3, 1, 1}), Vec2{});
}

constexpr double kLeastSine = 0.1;

TEST(MinimumNormStep, StaysInTheSpanOfItsNormals) {
  MinimumNormStep step;
  EXPECT_EQ(step.solve(), Vec3{});
  step.add({0.6, 0.8, 0}, 5, kLeastSine);
  EXPECT_LT(distance(step.solve(), {3, 4, 0}), 1e-14);
  step.add({1, 0, 0}, 7, kLeastSine);
  EXPECT_LT(distance(step.solve(), {7, 1, 0}), 1e-14);
  step.add({0, 0.6, 0.8}, 3, kLeastSine);
  EXPECT_LT(distance(step.solve(), {7, 1, 3}), 1e-13);
  step.add({0, 0, 1}, 100, kLeastSine);
  EXPECT_LT(distance(step.solve(), {7, 1, 3}), 1e-13);
}

TEST(MinimumNormStep, PassesOverAConditionAtAShallowAngle) {
  for (const double sine : {0.09, 0.11}) {
    const double cosine = std::sqrt(1 - sine * sine);
    const double expected = sine < kLeastSine ? 0 : 1 / sine;
    MinimumNormStep second;
    second.add({1, 0, 0}, 0, kLeastSine);
    MinimumNormStep third = second;
    second.add({cosine, sine, 0}, 1, kLeastSine);
    EXPECT_LT(distance(second.solve(), {0, expected, 0}), 1e-12);
    third.add({0.6, 0.8, 0}, 0, kLeastSine);
    third.add({0, cosine, sine}, 1, kLeastSine);
    EXPECT_LT(distance(third.solve(), {0, 0, expected}), 1e-12);
  }
}

TEST(MinimumNormStep, PassesOverAFaceWithoutANormal) {
  MinimumNormStep step;
  step.add({}, 1, kLeastSine);
  EXPECT_EQ(step.solve(), Vec3{});
}

TEST(FitPlane, PassesMidwayBetweenTheCornersOfASaddleFarFromTheOrigin) {
  const Vec3 centre{4e5, 5e6, 100};
  const Vec3 normal = Vec3{1, 2, 2} / 3;
  const Vec3 x = perpendicular(normal) * 3;
  const Vec3 y = cross(normal, x) / 2;
  const Vec3 warp = normal * 0.01;
  const std::vector points{centre + x + y + warp, centre - x + y - warp, centre - x - y + warp, centre + x - y - warp};
  const std::optional<FittedPlane> plane = fit_plane(points);
  ASSERT_TRUE(plane);
  EXPECT_LT(distance(plane->centroid, centre), 1e-8);
  EXPECT_NEAR(norm(plane->normal), 1, 1e-14);
  EXPECT_LT(norm(cross(plane->normal, normal)), 1e-8);
}

TEST(FitPlane, GivesNoneForPointsThatSpanNoPlane) {
  EXPECT_FALSE(fit_plane({}));
  EXPECT_FALSE(fit_plane(std::vector<Vec3>(3, {1, 2, 3})));
  EXPECT_FALSE(fit_plane(std::vector<Vec3>{{0, 0, 0}, {1, 2, 3}, {0.3, 0.6, 0.9}}));
  EXPECT_FALSE(fit_plane(std::vector<Vec3>{{0, 0, 0}, {1, 0, 0}, {0, 1, std::numeric_limits<double>::quiet_NaN()}}));
}

}  // namespace
}  // namespace ifckernel::kernel
