// Openings that are drawn on walls which are not plane. A skin would add its two sides to the area.

#include <gtest/gtest.h>

#include <array>

#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "tests/kernel/exact/shape_checks.hpp"
#include "tests/kernel/tessellation/meshed.hpp"

namespace ifckernel::testing {
namespace {

using namespace kernel;

constexpr double kInner = 5;
constexpr double kOuter = 5.2;

/// Its plan lies between two radii and two angles, and has arcs, or that many chords of them.
Placed sector(double inner, double outer, double from, double to, double bottom, double top, int chords = 0) {
  const auto side = [&](double radius) {
    if (chords == 0) return Path{trim_curve(circle({}, radius).front().curve, from, to)};
    std::vector<Vec3> points;
    for (int i = 0; i <= chords; ++i) {
      const double angle = std::lerp(from, to, static_cast<double>(i) / chords);
      points.push_back(Vec3{std::cos(angle), std::sin(angle), 0} * radius);
    }
    return polyline(points);
  };
  Path outline = side(outer);
  for (const TrimmedCurve& segment : reversed(side(inner))) append(outline, segment);
  return {prism(outline, top - bottom), translation({0, 0, bottom})};
}

Placed revolved_wall() {
  const Transform upright = frame({}, {0, -1, 0}, {1, 0, 0});
  return {make_shape(Revolution{{{make_region(rectangle(kInner, 0, kOuter, 3))}}, {}, {0, 1, 0}, 1}), upright};
}

ShapePtr less(const Placed& host, const Placed& cutter) {
  return make_shape(Boolean{Boolean::Operation::subtract, {host, cutter}});
}

constexpr double kWallArea = 10.2 * 3 + 2 * 1.02 + 0.4 * 3;
constexpr double kPiercedArea = kWallArea - 10.2 * 0.23 + 2 * 1.02 * 0.23 + 0.4;

void expect_area(const ShapePtr& shape, double area) {
  const Meshed mesh = meshed({shape});
  EXPECT_TRUE(mesh.watertight);
  EXPECT_NEAR(mesh.area, area, 0.03);
  const Built exact = build(shape);
  EXPECT_TRUE(exact.codes.empty());
  EXPECT_TRUE(is_valid(exact.shape));
  EXPECT_NEAR(area_of(exact.shape), area, 0.03);
}

TEST(CurvedFlush, AnOpeningGoesThroughARevolvedWall) {
  expect_area(less(revolved_wall(), sector(kInner, kOuter, 0.3, 0.53, 1, 2)), kPiercedArea);
}

TEST(CurvedFlush, SoDoesOneWhoseRadiiAreRounded) {
  expect_area(less(revolved_wall(), sector(kInner + 4e-5, kOuter - 4e-5, 0.3, 0.53, 1, 2)), kPiercedArea);
}

TEST(CurvedFlush, AFacetedOpeningGoesThroughAWallOfOtherFacets) {
  expect_area(less(sector(kInner, kOuter, 0, 1, 0, 3, 16), sector(kInner, kOuter, 0.3, 0.53, 1, 2, 5)), kPiercedArea);
}

TEST(CurvedFlush, AnOpeningThatStopsFourMillimetresShortLeavesThem) {
  const double back = kInner + 0.004;
  const double rims = (kOuter * kOuter - back * back) * 0.23 + 2 * (kOuter - back);
  expect_area(less(revolved_wall(), sector(back, kOuter, 0.3, 0.53, 1, 2)), kWallArea - (kOuter - back) * 0.23 + rims);
}

TEST(CurvedFlush, AnOpeningGoesThroughAWarpedWall) {
  Polyhedron wall;
  for (unsigned i = 0; i < 8; ++i) wall.points.push_back(corner({{0, 0, 0}, {4, 0.25, 3}}, i));
  wall.points[7].y += 2e-4;
  wall.points[0].y -= 2e-4;
  for (const auto& face :
       {std::array<Index, 4>{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}})
    wall.add_face(face);
  const ShapePtr shape = less({make_shape(wall)}, block({1, 0, 1}, {3, 0.25, 2}));
  EXPECT_NEAR(meshed({shape}).area, 20 + 3.5 + 1.5, 0.01);
  EXPECT_NEAR(area_of(build(shape).shape), 20 + 3.5 + 1.5, 0.01);
}

}  // namespace
}  // namespace ifckernel::testing
