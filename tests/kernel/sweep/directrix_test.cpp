#include <gtest/gtest.h>

#include <array>

#include "kernel/math/transform.hpp"
#include "kernel/sweep/alignment.hpp"
#include "kernel/sweep/sweep_along.hpp"

namespace ifckernel::kernel {
namespace {

Directrix along(const std::vector<Vec3>& points) { return Directrix(polyline(points)); }

Sweep swept_square(const Directrix& directrix, const Transform& last_pose = {}) {
  const std::array<Vec3, 4> corners{{{-0.1, -0.1, 0}, {0.1, -0.1, 0}, {0.1, 0.1, 0}, {-0.1, 0.1, 0}}};
  const auto square = std::make_shared<const Profile>(Profile{{make_region(polyline(corners))}});
  const std::array<CrossSection, 2> ends{{{0, square}, {directrix.last(), square, last_pose}}};
  return std::get<Sweep>(sweep_along(directrix, ends, &Station::section_frame, 0, Context()).shape->node);
}

TEST(Alignment, AClothoidFollowsTheFresnelIntegrals) {
  const Station end = spiral_piece({{0, kPi}}, 0, 1).at(1);
  EXPECT_LT(distance(end.position, {0.7798934003768228, 0.4382591473903548, 0}), 1e-14);  // C(1) and S(1).
  EXPECT_LT(distance(end.tangent(), {0, 1, 0}), 1e-14);
}

TEST(Alignment, HeightsKeepTheDistancesOfThePlan) {
  const Directrix ramp = with_heights(along({{0, 0, 0}, {8, 0, 0}}), {linear_law(0, {1, 0.75})});
  EXPECT_LT(distance(ramp.at(4).position, {4, 0, 4}), 1e-14);
  EXPECT_NEAR(ArcLengthTable(ramp, false).distance_at(5), 4, 1e-12);
}

TEST(Directrix, ARotationMinimisingFrameFallsBehindAHelixByItsTorsion) {
  // Of radius 4 and rise 3 a radian: the speed is 5, and the torsion 3 / 25.
  const auto helix = [](double s) {
    const double t = s / 5;
    return upright({4 * std::cos(t), 4 * std::sin(t), 3 * t}, Vec3{-4 * std::sin(t), 4 * std::cos(t), 3} / 5);
  };
  Directrix directrix;
  directrix.append(10, helix);
  const Vec3 up = with_rotation_minimising_frames(directrix).at(10).up;
  EXPECT_NEAR(std::atan2(dot(up, helix(10).left()), dot(up, helix(10).up)), 10 * 3.0 / 25, 2e-3);
}

TEST(SweepAlong, MitresAKinkInTheBisectingPlane) {
  const Sweep sweep = swept_square(along({{0, 0, 0}, {2, 0, 0}, {2, 2, 0}}));
  ASSERT_EQ(sweep.legs.size(), 2U);
  EXPECT_EQ(sweep.legs[0].course, SweepLeg::Course::straight);
  EXPECT_LT(distance(sweep.legs[0].frame(1).point({0.1, 0.1, 0}), {1.9, 0.1, 0.1}), 1e-14);
  EXPECT_LT(distance(sweep.legs[1].frame(0).point({0.1, 0.1, 0}), {1.9, 0.1, 0.1}), 1e-14);
}

TEST(SweepAlong, FindsTheAxisOfACircularCourse) {
  const Sweep sweep = swept_square(Directrix(Path{arc_through({0, 0, 0}, {2, 2, 0}, {0, 4, 0})}));
  ASSERT_EQ(sweep.legs.size(), 1U);
  EXPECT_EQ(sweep.legs[0].course, SweepLeg::Course::circular);
  EXPECT_LT(distance(sweep.legs[0].axis_origin, {0, 2, 0}), 1e-12);
  EXPECT_LT(distance(sweep.legs[0].axis, {0, 0, 1}), 1e-12);
  EXPECT_NEAR(sweep.legs[0].angle, kPi, 1e-12);
}

TEST(SweepAlong, TwistsEvenlyFromPoseToPose) {
  const Sweep sweep = swept_square(along({{0, 0, 0}, {3, 0, 0}}), rotation({}, {0, 0, 1}, kPi / 2));
  EXPECT_EQ(sweep.legs.at(0).course, SweepLeg::Course::free);
  EXPECT_LT(distance(sweep.legs[0].frame(1.0 / 3).point({1, 0, 0}), {1, std::sqrt(0.75), 0.5}), 1e-14);
}

}  // namespace
}  // namespace ifckernel::kernel
