#include <gtest/gtest.h>

#include <limits>
#include <numbers>

#include "kernel/math/transform.hpp"

namespace ifckernel::kernel {
namespace {

double difference(const Transform& a, const Transform& b) {
  return distance(a.x_axis, b.x_axis) + distance(a.y_axis, b.y_axis) + distance(a.z_axis, b.z_axis) +
         distance(a.origin, b.origin);
}

TEST(Transform, InvertsAShearThatMirrors) {
  // (x, y, z) goes to (2x + y + 1, 4y + 2, 3 - z).
  const Transform t{{2, 0, 0}, {1, 4, 0}, {0, 0, -1}, {1, 2, 3}};
  EXPECT_EQ(inverse(t), (Transform{{0.5, 0, 0}, {-0.125, 0.25, 0}, {0, 0, -1}, {-0.25, -0.5, 3}}));
}

TEST(Transform, TheInverseTakesAFarOriginExactlyToZero) {
  const Transform t = frame({512345.678, 5412345.678, 321}, {1, 2, 3}, {1, 0, 0});
  EXPECT_EQ(inverse(t).point(t.origin), Vec3{});
}

TEST(Transform, AThirdOfATurnAboutTheDiagonalPermutesTheAxes) {
  const Transform t = rotation({1, 0, 0}, normalized({1, 1, 1}), kTwoPi / 3);
  EXPECT_LT(difference(t, {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}, {1, -1, 0}}), 1e-14);
}

TEST(Transform, FindsTheAxisAndAngleOfARotation) {
  EXPECT_EQ(rotation_vector({}), Vec3{});
  EXPECT_LT(distance(rotation_vector({{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}), normalized({1, 1, 1}) * (kTwoPi / 3)), 1e-14);
  const Vec3 axis = Vec3{2, -6, 3} / 7;
  for (const double angle : {1e-9, 0.5, 3.1, -3.1}) {
    EXPECT_LT(distance(rotation_vector(rotation({1, 2, 3}, axis, angle)), axis * angle), 1e-14) << angle;
  }
}

TEST(Transform, RoundingDoesNotDecideTheWayRoundOfHalfATurn) {
  const Vec3 axis = Vec3{2, -6, 3} / 7;
  for (const double angle : {kPi, -kPi, kPi - 1e-9, kPi + 1e-9}) {
    EXPECT_LT(distance(rotation_vector(rotation({}, axis, angle)), axis * -kPi), 1e-8) << angle;
  }
}

TEST(Transform, TheGreatestStretchIsTheLargestSingularValue) {
  const Transform turned = rotation({1, 2, 3}, Vec3{2, -6, 3} / 7, 0.7);
  const Transform scaled{{2, 0, 0}, {0, -5, 0}, {0, 0, 3}};
  EXPECT_EQ(greatest_stretch(scaled), 5);
  EXPECT_NEAR(greatest_stretch(turned * scaled), 5, 1e-14);
  EXPECT_NEAR(greatest_stretch(scaled * turned), 5, 1e-14);
  EXPECT_NEAR(greatest_stretch({.y_axis = {1, 1, 0}}), std::numbers::phi, 1e-14);
  EXPECT_TRUE(std::isnan(greatest_stretch({.y_axis = {std::numeric_limits<double>::quiet_NaN(), 1, 0}})));
}

}  // namespace
}  // namespace ifckernel::kernel
