#include "kernel/math/surface_inversion.hpp"

#include <gtest/gtest.h>

#include <vector>

#include "kernel/math/surface_chart.hpp"

namespace ifckernel::kernel {
namespace {

SurfacePoint unit_cylinder(const Vec2& uv) { return evaluate(Cylinder{{}, 1}, uv); }

constexpr ParameterRange kAround{0, kTwoPi, true, {}};
constexpr ParameterRange kHeight{0, 2, false, {}};

TEST(ParameterRange, WrapsIfClosedAndClampsIfOpen) {
  EXPECT_DOUBLE_EQ(kAround.wrapped(-1), kTwoPi - 1);
  EXPECT_EQ(kAround.clamped(-1), -1);
  EXPECT_DOUBLE_EQ(kAround.whole_periods(-13), -2 * kTwoPi);
  EXPECT_EQ(kHeight.wrapped(3), 2);
  EXPECT_EQ(kHeight.whole_periods(-13), 0);
}

TEST(SurfaceInversion, CrossesTheSeamOfAClosedSurface) {
  const Vec3 point = unit_cylinder({-0.4, 1.5}).position;
  const SurfaceInversion found = invert_from_guess(unit_cylinder, {kAround, kHeight}, point, {0.3, 0.2});
  EXPECT_LT(norm(found.uv - Vec2{-0.4, 1.5}), 1e-10);
}

TEST(SurfaceInversion, SlidesAlongTheSideOfASkewPatch) {
  const auto skew = [](const Vec2& uv) { return SurfacePoint{{uv.x + uv.y, uv.y, 0}, {1, 0, 0}, {1, 1, 0}}; };
  // The nearest point of the side y = 2 is (3, 2, 0).

  const SurfaceInversion found = invert_from_guess(skew, {kHeight, kHeight}, {3, 2.3, 0.1}, {0.9, 1.8});
  EXPECT_LT(norm(found.uv - Vec2{1, 2}), 1e-12);
  EXPECT_NEAR(found.squared_distance, 0.3 * 0.3 + 0.1 * 0.1, 1e-12);
}

TEST(SurfaceInversion, TriesFurtherSeedsIfTheNearestLeadsToAnotherFold) {
  const ParameterRanges slit{ParameterRange{0, 6.2, false, {}}, kHeight};
  const Vec3 point = unit_cylinder({6.1, 1}).position;
  std::vector<InversionSeed> seeds;
  for (const double u : {0.1, 3.0, 5.0}) seeds.push_back({{u, 1}, unit_cylinder({u, 1}).position});
  EXPECT_EQ(invert_from_guess(unit_cylinder, slit, point, seeds[0].uv).uv.x, 0);
  EXPECT_NEAR(invert_from_seeds(unit_cylinder, slit, point, seeds, 1e-7).uv.x, 6.1, 1e-10);
}

TEST(SurfaceInversion, StaysInRangeWithoutSeeds) {
  const ParameterRange range{1, 2, false, {}};
  EXPECT_EQ(invert_from_seeds(unit_cylinder, {range, range}, {}, {}, 1e-7).uv, (Vec2{1, 1}));
}

TEST(SurfaceChart, AStripNarrowerThanTheToleranceIsNeitherClosedNorPointed) {
  const SplineBasis line{1, {0, 0, 1, 1}};
  const Surface strip = BSplineSurface{line, line, {{0, 0, 0}, {0, 1e-4, 0}, {4e-6, 0, 0}, {4e-6, 1e-4, 0}}};
  const SurfaceChart chart(strip);
  EXPECT_FALSE(chart.range(kU).closed);
  EXPECT_FALSE(chart.range(kV).has_pole());
}

}  // namespace
}  // namespace ifckernel::kernel
