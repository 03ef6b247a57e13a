#include "kernel/outline/resolve.hpp"

#include <gtest/gtest.h>

#include "kernel/math/transform.hpp"
#include "tests/kernel/outline/loops.hpp"

namespace ifckernel::kernel {
namespace {

bool is_valid(Path outer, std::vector<Path> holes = {}) {
  return !resolve(drawn_region(std::move(outer), std::move(holes)), {}).has_value();
}

Profile repaired(Path outer, std::vector<Path> holes = {}) {
  const Resolution resolution = resolve(drawn_region(std::move(outer), std::move(holes)), {}).value();
  EXPECT_FALSE(resolution.repair.empty());
  return {resolution.regions};
}

TEST(Resolve, LeavesValidRegionsAlone) {
  EXPECT_TRUE(is_valid(rectangle(0, 0, 4, 1)));
  EXPECT_TRUE(is_valid(rectangle(0, 0, 4, 4), {circle(1, 1, 0.999), ellipse(3, 2, 0.5, 1), rectangle(1, 3, 2, 3.5)}));
  EXPECT_TRUE(is_valid(circle(0, 0, 1), {circle(0, 0, 0.999)}));
  EXPECT_TRUE(is_valid(as_spline(ellipse(0, 0, 2, 1)), {as_spline(ellipse(0, 0, 1.99, 0.99))}));
  EXPECT_TRUE(is_valid({arc_through({1, 0, 0}, {0, 1, 0}, {-1, 0, 0})}));
  EXPECT_TRUE(is_valid(rectangle(0, 0, 1, 4e-6))) << "a foil";
  EXPECT_TRUE(is_valid(rectangle(0, 0, 4e-5, 4e-5), {rectangle(5e-6, 5e-6, 3e-5, 3e-5)})) << "a very small part";
}

TEST(Resolve, TakesOverlappingRepeatedAndNestedVoidsOutOnce) {
  const Path plate = rectangle(0, 0, 10, 10);
  EXPECT_NEAR(area(repaired(plate, {rectangle(1, 1, 3, 3), rectangle(2, 2, 4, 4)})), 93, 1e-12);
  EXPECT_NEAR(area(repaired(plate, {circle(5, 5, 1), circle(5, 5, 1)})), 100 - kPi, 1e-12);
  EXPECT_NEAR(area(repaired(plate, {circle(5, 5, 1), rectangle(3, 3, 7, 7)})), 84, 1e-12);
}

TEST(Resolve, KeepsArcsAsArcs) {
  const Profile lens = repaired(rectangle(0, 0, 10, 10), {circle(4, 5, 1), circle(5, 5, 1)});
  EXPECT_NEAR(area(lens), 100 - 4 * kPi / 3 - std::sqrt(3) / 2, 1e-12);
  EXPECT_EQ(lens.regions.at(0).holes.at(0).size(), 2);
  EXPECT_EQ(count_curves<Ellipse>(lens.regions[0].holes[0]), 2);
}

TEST(Resolve, KeepsEllipsesAndSplinesThatCrossTheOutline) {
  const Profile notched = repaired(rectangle(0, 0, 10, 10), {ellipse(5, 0, 2, 1), as_spline(ellipse(0, 5, 1, 3))});
  EXPECT_NEAR(area(notched), 100 - kPi - 1.5 * kPi, 1e-9);
  EXPECT_EQ(count_curves<Ellipse>(notched.regions.at(0).outer), 1);
  EXPECT_EQ(count_curves<BSplineCurve>(notched.regions[0].outer), 2) << "on either side of its seam";
  EXPECT_TRUE(notched.regions[0].holes.empty());
}

TEST(Resolve, TakesVoidsBesideTheOutlineAsOutlinesWithTheirOwnVoids) {
  const Profile rings = repaired(circle(0, 0, 2), {circle(0, 0, 1), circle(5, 0, 1), circle(5, 0, 2)});
  ASSERT_EQ(rings.regions.size(), 2);
  EXPECT_EQ(rings.regions[1].holes.size(), 1);
  EXPECT_NEAR(area(rings), 6 * kPi, 1e-12);
}

TEST(Resolve, ExchangesAnOutlineAndTheVoidAroundIt) {
  EXPECT_NEAR(area(repaired(rectangle(1, 1, 2, 2), {rectangle(0, 0, 3, 3)})), 8, 1e-12);
}

TEST(Resolve, RemovesLinksOfNoWidth) {
  const Profile windows =
      repaired(polygon({{0, 0, 0}, {0, 2, 0}, {1, 2, 0}, {1, 0, 0}, {3, 0, 0}, {3, 1, 0}, {4, 1, 0}, {4, 0, 0}}));
  ASSERT_EQ(windows.regions.size(), 2);
  EXPECT_EQ(windows.regions[0].outer.size(), 4);
  EXPECT_NEAR(area(windows), 3, 1e-12);
}

TEST(Resolve, MakesAHoleOfALoopAtTheEndOfALinkWhicheverWayItRuns) {
  for (const auto& [second, fourth] :
       {std::pair(Vec3{1, 2, 0}, Vec3{2, 1, 0}), std::pair(Vec3{2, 1, 0}, Vec3{1, 2, 0})}) {
    const Profile frame = repaired(polygon(
        {{0, 0, 0}, {3, 0, 0}, {3, 3, 0}, {0, 3, 0}, {0, 0, 0}, {1, 1, 0}, second, {2, 2, 0}, fourth, {1, 1, 0}}));
    EXPECT_EQ(frame.regions.at(0).holes.size(), 1);
    EXPECT_NEAR(area(frame), 8, 1e-12);
  }
}

TEST(Resolve, KeepsBothLobesOfABowTieWhoseAreasCancel) {
  const Profile lobes = repaired(polygon({{0, 0, 0}, {2, 2, 0}, {2, 0, 0}, {0, 2, 0}}));
  EXPECT_EQ(lobes.regions.size(), 2);
  EXPECT_NEAR(area(lobes), 2, 1e-12);
}

TEST(Resolve, LeavesNothingOfALineOrOfAnOutlineThatIsItsOwnVoid) {
  EXPECT_TRUE(repaired(polygon({{0, 0, 0}, {1, 1, 0}, {3, 3, 0}})).regions.empty());
  EXPECT_TRUE(repaired(circle(0, 0, 1), {circle(0, 0, 1)}).regions.empty());
}

TEST(Resolve, DropsStubsWithoutCallingItARepair) {
  const Resolution resolution =
      resolve(drawn_region(polygon({{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {1 + 1e-6, 1, 0}, {0, 1, 0}})), {}).value();
  EXPECT_TRUE(resolution.repair.empty());
  EXPECT_EQ(resolution.regions.at(0).outer.size(), 4);
}

}  // namespace
}  // namespace ifckernel::kernel
