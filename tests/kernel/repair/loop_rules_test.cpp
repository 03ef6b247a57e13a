#include "kernel/repair/loop_rules.hpp"

#include <gtest/gtest.h>

#include "kernel/math/surface_chart.hpp"
#include "kernel/repair/hole_faces.hpp"

namespace ifckernel::kernel {
namespace {

BandAxes axes_of(const Surface& surface, UvAxis around = kU) {
  return band_axes(SurfaceChart(surface).ranges(), around);
}

TEST(LoopRules, SpheresAndToriHaveNoBorder) {
  EXPECT_TRUE(is_borderless(axes_of(Sphere{})));
  EXPECT_FALSE(is_borderless(axes_of(Sphere{}, kV)));
  EXPECT_TRUE(is_borderless(axes_of(Torus{}, kV)));
  EXPECT_FALSE(is_borderless(axes_of(Cylinder{})));
}

TEST(LoopRules, AnEastwardLoopOnASphereBoundsTheNorthernCap) {
  EXPECT_EQ(axes_of(Sphere{}).across.poles[closing_end(1)], (Vec3{0, 0, 1}));
  EXPECT_EQ(orientation_along_pole(closing_end(1)), -1);
}

TEST(LoopRules, HeightsRunAgainstUInABandAroundV) {
  const ParameterRange u{1, 3, false, {Vec3{7, 0, 0}, std::nullopt}};
  const BandAxes axes = band_axes({u, {0, 1, true, {}}}, kV);
  EXPECT_EQ(axes.across.first, -3);
  EXPECT_EQ(axes.across.last, -1);
  EXPECT_EQ(axes.across.poles[1], (Vec3{7, 0, 0}));
}

TEST(LoopRules, AClockwiseLoopIsBelievedOnlyWithoutABorder) {
  EXPECT_EQ(role_of_largest_loop(1, true), LargestLoop::outer);
  EXPECT_EQ(role_of_largest_loop(-1, true), LargestLoop::hole);
  EXPECT_EQ(role_of_largest_loop(-1, false), LargestLoop::reversed_outer);
}

TEST(LoopRules, OrientationsSelectTheBandOnATorusAndHeightsElsewhere) {
  EXPECT_TRUE(is_lower_border(1, -1, -0.5, true));
  EXPECT_FALSE(is_lower_border(1, -1, -0.5, false));
  EXPECT_TRUE(is_lower_border(-1, -1, 0.5, true));
}

TEST(HoleFaces, APointOnTheBorderOrInAHoleIsNotClearOnTheFace) {
  const std::vector<double> half_widths{2, 1};
  const auto in_square = [](double half, const Vec2& p) { return std::max(std::abs(p.x), std::abs(p.y)) < half; };
  const auto is_clear = [&](const Vec2& point) { return lies_clear_on_face(point, 0.01, half_widths, in_square); };
  EXPECT_TRUE(is_clear({1.5, 0}));
  EXPECT_FALSE(is_clear({1.995, 0}));
  EXPECT_FALSE(is_clear({0, 2}));
  EXPECT_FALSE(is_clear({0, 0}));
}

}  // namespace
}  // namespace ifckernel::kernel
