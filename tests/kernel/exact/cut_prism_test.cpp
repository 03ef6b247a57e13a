#include "kernel/exact/cut_prism.hpp"

#include <gtest/gtest.h>

#include <random>

#include "kernel/exact/backend.hpp"
#include "kernel/exact/plain_measures.hpp"
#include "kernel/math/transform.hpp"
#include "tests/kernel/exact/shape_checks.hpp"

namespace ifckernel::testing {
namespace {

using namespace kernel;

using Pieces = std::vector<boundary::Piece>;

/// Empty if it is declined.
Pieces cut(std::vector<Placed> operands, const Transform& placement = {}) {
  Context context;
  const Boolean difference{Boolean::Operation::subtract, std::move(operands)};
  const FacetedOperands faceted =
      facet_operands(difference, placement, MeshTolerance::of({}), facet_through_exact, context);
  return cut_prism_boundary(faceted, nullptr, context).value_or(Pieces{});
}

Measures measures_of(const Pieces& pieces) {
  const auto any = as_any(pieces);
  return plain_measures(any, extremes_of(any).box({}), Context());
}

std::size_t face_count(const Pieces& pieces) { return pieces.size() == 1 ? pieces[0].shells[0].size() : 0; }

Placed rod(double radius, double height) { return {prism(circle({}, radius), height)}; }

/// All above the plane z = slope (x - x0) + z0.
Placed above(double slope, double x0, double z0 = 0) {
  return {make_shape(HalfSpace{{x0, 0, z0}, normalized({slope, 0, -1})})};
}

/// Of the part of a circle beyond a line at that distance from its centre.
double segment_area(double radius, double x) {
  return radius * radius * std::acos(x / radius) - x * std::sqrt(radius * radius - x * x);
}

/// Of the wedge under the plane z = slope (x - x0).
double wedge_volume(double radius, double slope, double x0) {
  return slope * (2 * std::pow(radius * radius - x0 * x0, 1.5) / 3 - x0 * segment_area(radius, x0));
}

TEST(CutPrism, MitresATubeInTwoEllipses) {
  const Placed tube{make_shape(Extrusion{Profile{{make_region(circle({}, 0.1), {circle({}, 0.08)})}}, {0, 0, 2}})};
  const Pieces pieces = cut({tube, above(0.75, 0, 1)});
  ASSERT_EQ(face_count(pieces), 4U);
  EXPECT_EQ(pieces[0].edges.size(), 6U);
  const Measures measures = measures_of(pieces);
  const double ring = kPi * (0.01 - 0.0064);
  EXPECT_NEAR(measures.volume, ring, 1e-9);
  EXPECT_NEAR(measures.area, 2 * kPi * 0.18 + ring * (1 + 1.25), 1e-8);
  EXPECT_NEAR(measures.box.high.z, 1.075, 1e-7);
}

TEST(CutPrism, LeavesTheHoofOfArchimedes) {
  const Measures measures = measures_of(cut({rod(1, 2), above(0.75, 0)}));
  EXPECT_NEAR(measures.volume, 2 * 0.75 / 3, 1e-6);
  EXPECT_NEAR(measures.area, 2 * 0.75 + kPi / 2 * (1 + 1.25), 1e-5);
}

TEST(CutPrism, NotchesARodOnEitherSideOfItsSeam) {
  for (const double side : {1.0, -1.0}) {
    const Pieces pieces = cut({rod(1, 3), block({side > 0 ? 0.6 : -2, -2, 1}, {side > 0 ? 2 : -0.6, 2, 2})});
    ASSERT_EQ(face_count(pieces), 6U);
    EXPECT_NEAR(measures_of(pieces).volume, 3 * kPi - segment_area(1, 0.6), 1e-6);
  }
}

TEST(CutPrism, CutsLessDeeplyThanAChordLies) {
  const Placed host{rod(1, 3).shape, rotation({}, {0, 0, 1}, 0.13)};
  const Pieces pieces = cut({host, block({0.998, -2, 1}, {2, 2, 2})});
  EXPECT_NEAR(measures_of(pieces).volume, 3 * kPi - segment_area(1, 0.998), 1e-6);
}

TEST(CutPrism, DrillsAPocketAndASlantingHole) {
  const Placed slab = block({-2, -2, 1}, {2, 2, 2});
  const Pieces pocket = cut({slab, rod(0.5, 1.25)});
  ASSERT_EQ(face_count(pocket), 8U);
  EXPECT_NEAR(measures_of(pocket).volume, 16 - kPi / 16, 1e-9);

  const Pieces hole = cut({slab, {rod(0.25, 4).shape, rotation({}, {0, 1, 0}, 0.5)}});
  ASSERT_EQ(face_count(hole), 7U);
  EXPECT_NEAR(measures_of(hole).volume, 16 - kPi / 16 / std::cos(0.5), 1e-9);
}

TEST(CutPrism, FollowsAPlaneThatCrossesBothEndsOrDeclines) {
  std::mt19937 random(1);
  const auto between = [&](double low, double high) { return std::lerp(low, high, random() / 0x1p32); };
  int answered = 0;
  for (int seed = 0; seed < 200; ++seed) {
    const double slope = between(12, 60);
    const double x0 = between(-0.039, 0.005);
    const Vec3 axis = normalized({between(-1, 1), between(-1, 1), 1});
    const Placed host{rod(0.04, 0.4).shape, rotation({}, {0, 0, 1}, between(0, kTwoPi))};
    const Pieces pieces = cut({host, above(slope, x0)}, rotation({1, 2, 3}, axis, between(0, kTwoPi)));
    if (pieces.empty()) continue;
    ++answered;
    const double volume = wedge_volume(0.04, slope, x0) - wedge_volume(0.04, slope, x0 + 0.4 / slope);
    EXPECT_NEAR(measures_of(pieces).volume, volume, 2e-5 * volume) << "seed " << seed;
  }
  EXPECT_GT(answered, 150);
}

TEST(CutPrism, DeclinesTwoRoundOperands) {
  EXPECT_TRUE(cut({rod(1, 2), {rod(0.5, 4).shape, rotation({0, 0, 1}, {1, 0, 0}, 1)}}).empty());
}

}  // namespace
}  // namespace ifckernel::testing
