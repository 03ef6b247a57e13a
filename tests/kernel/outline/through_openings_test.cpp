#include "kernel/outline/through_openings.hpp"

#include <gtest/gtest.h>

#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/shape/shape_bounds.hpp"
#include "tests/kernel/outline/loops.hpp"

namespace ifckernel::kernel {
namespace {

/// Its z axis is y, and its y axis is -z.
constexpr Transform kAcrossWall{{1, 0, 0}, {0, 0, -1}, {0, 1, 0}, {}};

Placed prism(Path outline, double from, double to, const Transform& axes = {}) {
  return {make_shape(Extrusion{{{make_region(std::move(outline))}}, {0, 0, to - from}}),
          axes * translation({0, 0, from})};
}

std::optional<Placed> cut(std::vector<Placed> operands) {
  return cut_through_openings({Boolean::Operation::subtract, std::move(operands)}, 0, {});
}

const Extrusion& extrusion_of(const std::optional<Placed>& placed) {
  return std::get<Extrusion>(placed.value().shape->node);
}

double volume(const std::optional<Placed>& placed) {
  return area(extrusion_of(placed).profile) * std::abs(extrusion_of(placed).offset.z);
}

Placed slab() { return prism(rectangle(0, 0, 6, 4), 0, 0.2); }
Placed wall() { return prism(rectangle(0, 0, 4, 0.2), 0, 3); }

TEST(ThroughOpenings, AreTakenOutOfTheProfileFromEitherSide) {
  const auto result = cut({slab(), prism(circle(1, 1, 0.5), -1, 1), prism(rectangle(3, 1, 4, 2), 0.2, 0)});
  EXPECT_NEAR(volume(result), (24 - kPi / 4 - 1) * 0.2, 1e-12);
  EXPECT_NE(as_circle(extrusion_of(result).profile.regions.at(0).holes.at(0).at(0)), nullptr);
}

TEST(ThroughOpenings, IncludeThoseThatAreFlushButNotThoseThatStopShort) {
  EXPECT_NEAR(volume(cut({slab(), prism(rectangle(1, 1, 2, 2), 1e-4, 0.1999)})), 23 * 0.2, 1e-12);
  EXPECT_FALSE(cut({slab(), prism(rectangle(1, 1, 2, 2), 0, 0.196)}));
  EXPECT_FALSE(cut({slab(), prism(rectangle(1, 1, 2, 2), 0.004, 1)}));
  EXPECT_FALSE(cut({prism(rectangle(0, 0, 6, 4), 0, 0.002), prism(rectangle(1, 1, 2, 2), 1e-4, 1)})) << "a thin host";
}

TEST(ThroughOpenings, LeaveOtherCuttersToTheBoolean) {
  const Placed pocket = prism(circle(3, 3, 0.5), 0.1, 1);
  const Placed leaning = prism(circle(5, 1, 0.5), -1, 1, rotation({}, {1, 0, 0}, 0.01));
  const auto result = cut({slab(), pocket, prism(circle(1, 1, 0.5), -1, 1), leaning});
  const std::vector<Placed>& operands = std::get<Boolean>(result.value().shape->node).operands;
  ASSERT_EQ(operands.size(), 3);
  EXPECT_NEAR(volume(operands[0]), (24 - kPi / 4) * 0.2, 1e-12);
  EXPECT_EQ(operands[1].shape, pocket.shape);
  EXPECT_EQ(operands[2].shape, leaning.shape);
}

TEST(ThroughOpenings, LeaveNoSkinAtASideOrBetweenEachOther) {
  const auto result =
      cut({slab(), prism(rectangle(1, 1e-4, 2, 1), 0, 0.2), prism(rectangle(2.0002, -1e-4, 3, 1), 0, 0.2)});
  EXPECT_NEAR(volume(result), 22 * 0.2, 1e-12);
  EXPECT_EQ(extrusion_of(result).profile.regions.at(0).outer.size(), 8);
  EXPECT_EQ(extrusion_of(cut({slab(), prism(rectangle(1, 0.004, 2, 1), 0, 0.2)})).profile.regions.at(0).holes.size(),
            1);
}

Path ring_sector(double inner, double outer, double from, double to) {
  Path path{trim_curve(circle(0, 0, outer)[0].curve, from, to)};
  append(path, trim_curve(circle(0, 0, inner)[0].curve, to, from));
  return path;
}

TEST(ThroughOpenings, LeaveNoSkinAlongAnArc) {
  const Transform rounded = translation({3e-5, -4e-5, 0});
  const auto result =
      cut({prism(ring_sector(5, 5.3, 0, 2), 0, 3), prism(ring_sector(5.0001, 5.2999, 0.5, 1), 0, 3, rounded)});
  EXPECT_NEAR(volume(result), 1.5 / 2 * (5.3 * 5.3 - 25) * 3, 1e-5);
  ASSERT_EQ(extrusion_of(result).profile.regions.size(), 2);
  for (const Region& region : extrusion_of(result).profile.regions) EXPECT_EQ(region.outer.size(), 4);
}

TEST(ThroughOpenings, TurnABoxForRoundCuttersOnly) {
  const Placed window = prism(rectangle(2, 0, 3, 0.2), 1, 2);
  EXPECT_FALSE(cut({wall(), window}));
  const auto result = cut({wall(), window, prism(circle(1, -2, 0.25), 0, 0.2, kAcrossWall)});
  EXPECT_NEAR(volume(result), (12 - 1 - kPi / 16) * 0.2, 1e-12);
  EXPECT_LT(distance(bounds(*result)->low, {0, 0, 0}) + distance(bounds(*result)->high, {4, 0.2, 3}), 1e-12);
  const Path& hole = extrusion_of(result).profile.regions.at(0).holes.at(1);
  EXPECT_LT(norm(rejection(result->placement.point(as_circle(hole.at(0))->centre) - Vec3{1, 0, 2}, {0, 1, 0})), 1e-12);
}

Polyhedron faceted_wedge(double top_corner) {
  Polyhedron wedge{.points = {{0, 0, 1}, {4, 0, 1}, {0, 4, 1}, {0, 0, 2}, {4, 0, 2}, {0, top_corner, 2}}};
  for (const auto& face :
       std::vector<std::vector<Index>>{{2, 1, 0}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}}) {
    wedge.add_face(face);
  }
  return wedge;
}

TEST(ThroughOpenings, AreTakenOutOfAPolyhedronOnlyIfItIsAPrism) {
  const Placed bore = prism(circle(1, 1, 0.5), 0, 3);
  const auto result = cut({{make_shape(faceted_wedge(4))}, bore});
  EXPECT_NEAR(volume(result), 8 - kPi / 4, 1e-12);
  EXPECT_NEAR(bounds(*result)->low.z, 1, 1e-12);
  EXPECT_FALSE(cut({{make_shape(faceted_wedge(3.999))}, bore}));
}

TEST(ThroughOpenings, FollowAnObliqueHost) {
  const auto oblique = [](Path outline, double depth) {
    return make_shape(Extrusion{{{make_region(std::move(outline))}}, Vec3{0.5, 0, -1} * depth});
  };
  const auto result =
      cut({{oblique(rectangle(0, 0, 4, 4), 1)}, {oblique(circle(0, 2, 1), 3), translation({-0.5, 0, 1})}});
  EXPECT_NEAR(volume(result), 16 - kPi / 2, 1e-12);
}

}  // namespace
}  // namespace ifckernel::kernel
