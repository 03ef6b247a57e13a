#include <gtest/gtest.h>

#include <BRepPrimAPI_MakeBox.hxx>
#include <TopExp_Explorer.hxx>

#include "kernel/exact/boolean/spot_check.hpp"
#include "kernel/exact/mesh/facet_exact.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/outline/resolve.hpp"
#include "tests/kernel/exact/shape_checks.hpp"

namespace ifckernel::testing {
namespace {

using namespace kernel;
using Operation = Boolean::Operation;
using Codes = std::vector<std::string>;

ShapePtr combine(Operation operation, std::vector<Placed> operands) {
  return make_shape(Boolean{operation, std::move(operands)});
}

/// Its first face is the bottom, its second the top.
Polyhedron cube(double low, double high) {
  Polyhedron result;
  for (unsigned i = 0; i < 8; ++i)
    result.points.push_back({(i & 1U) ? high : low, (i & 2U) ? high : low, (i & 4U) ? high : low});
  for (const std::vector<Index>& face :
       {std::vector<Index>{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}}) {
    result.add_face(face);
  }
  return result;
}

Polyhedron without_last_face(Polyhedron polyhedron) {
  polyhedron.face_starts.pop_back();
  polyhedron.loop_starts.pop_back();
  polyhedron.corners.resize(polyhedron.loop_starts.back());
  return polyhedron;
}

TEST(ExactPolyhedron, SharesEdgesAndKeepsCavities) {
  Polyhedron hollow = cube(0, 3);
  Polyhedron cavity = cube(1, 2);
  for (Index face = 0; face < cavity.face_count(); ++face) reverse_face(cavity, face);
  append(hollow, cavity);
  const Built built = expect_solid(make_shape(hollow), 26, {.x_axis = {-1, 0, 0}});
  EXPECT_EQ(count(built.shape, TopAbs_SOLID), 1);
  EXPECT_EQ(count(built.shape, TopAbs_EDGE), 24);
  EXPECT_EQ(count(built.shape, TopAbs_VERTEX), 16);
}

TEST(ExactPolyhedron, StaysAShellIfOpen) {
  const Built built = build(make_shape(without_last_face(cube(0, 1))));
  EXPECT_EQ(built.shape.ShapeType(), TopAbs_SHELL);
  EXPECT_TRUE(is_valid(built.shape));
  EXPECT_NEAR(area_of(built.shape), 5, 1e-12);
}

TEST(ExactPolyhedron, SplitsAPinchedFaceIntoItsLobes) {
  Polyhedron pinched{.points = {{0, 0}, {2, -1}, {2, 1}, {-2, 1}, {-2, -1}}, .solid = false};
  pinched.add_face(std::vector<Index>{1, 2, 0, 3, 4, 0});
  const Built built = build(make_shape(pinched));
  EXPECT_EQ(surface_kinds(built.shape), "2 Plane");
  EXPECT_NEAR(area_of(built.shape), 4, 1e-12);
}

TEST(ExactPolyhedron, SplitsAFaceWhoseBoundCrossesItself) {
  Polyhedron twisted{.points = {{0, 0}, {4, 0}, {4, 2}, {1, 2}, {1, -1}, {0, -1}}, .solid = false};
  twisted.add_face(std::vector<Index>{0, 1, 2, 3, 4, 5});
  const Built built = build(make_shape(twisted));
  EXPECT_TRUE(is_valid(built.shape));
  EXPECT_EQ(built.codes, Codes{"crossing-bounds"});
}

TEST(ExactPolyhedron, AResolvedProfileThatDoubledBackOrHadAHoleOnItsOutlineIsValid) {
  const auto extruded = [](const Region& drawn) {
    return make_shape(Extrusion{{resolve(drawn, Context()).value().regions}, {0, 0, 1}});
  };
  expect_solid(extruded(make_region(polygon({{0, 0}, {5, 0}, {5, 5}, {5, 2}, {0, 2}}))), 10);
  expect_solid(extruded(make_region(rectangle(0, 0, 4, 4), {rectangle(1, 0, 2, 1)})), 15);
}

TEST(ExactPolyhedron, PartsThatCloseOnlyTogetherAreOneSolid) {
  Polyhedron lid{.points = cube(0, 2).points, .solid = false};
  lid.add_face(std::vector<Index>{1, 3, 7, 5});
  const auto paint = std::make_shared<const Material>(Material{"paint"});
  const BodyPtr body = make_body({{make_shape(without_last_face(cube(0, 2)))}, {make_shape(lid), {}, paint}});
  Context context;
  const std::vector<ExactPart> parts = make_exact(*body, {}, context);
  ASSERT_EQ(parts.size(), 1);
  EXPECT_EQ(parts[0].shape.pieces.at(0).ShapeType(), TopAbs_SOLID);
  EXPECT_NEAR(volume_of(parts[0].shape.pieces[0]), 8, 1e-12);
  EXPECT_EQ(parts[0].shape.materials.size(), 1);
}

TEST(ExactBoolean, CutsFlushAndTouchingOpenings) {
  const auto wall =
      combine(Operation::subtract, {block({0, 0, 0}, {5, 0.2, 3}), block({1, 0, 1}, {2, 0.2, 2}),
                                    block({2, 2e-6, 1}, {3, 0.2 - 2e-6, 2}), block({9, 0, 0}, {10, 1, 1})});
  const Built built = expect_solid(wall, 0.2 * 13);
  EXPECT_NEAR(area_of(built.shape), 2 * 13 + 0.2 * (16 + 6), 1e-4);
  EXPECT_TRUE(built.codes.empty());
}

TEST(ExactBoolean, WhatOnlyTouchesAlongAnEdgeBecomesSeparateSolids) {
  const auto board = combine(Operation::subtract,
                             {block({0, 0, 0}, {2, 2, 1}), block({0, 0, 0}, {1, 1, 1}), block({1, 1, 0}, {2, 2, 1})});
  EXPECT_EQ(count(expect_solid(board, 2).shape, TopAbs_SOLID), 2);
}

TEST(ExactBoolean, RingsLeaveIslandsAndAnInnerCutterACavity) {
  const auto ring = [](double inset) {
    const Region frame = make_region(rectangle(inset, inset, 10 - inset, 10 - inset),
                                     {rectangle(inset + 1, inset + 1, 9 - inset, 9 - inset)});
    return Placed{make_shape(Extrusion{{{frame}}, {0, 0, 1}})};
  };
  const Placed slab = block({0, 0, 0}, {10, 10, 1});
  EXPECT_EQ(
      count(expect_solid(combine(Operation::subtract, {slab, ring(1), ring(3)}), 100 - 28 - 12).shape, TopAbs_SOLID),
      3);
  const Built hollow = expect_solid(combine(Operation::subtract, {slab, block({1, 1, 0.25}, {3, 3, 0.75})}), 98);
  EXPECT_EQ(count(hollow.shape, TopAbs_SOLID), 1);
  EXPECT_EQ(count(hollow.shape, TopAbs_SHELL), 2);
}

TEST(ExactPolyhedron, AnIslandInAHoleIsAFaceOfItsOwn) {
  Polyhedron target{.solid = false};
  for (const double r : {4, 3, 2, 1}) {
    const double turn = r == 3 || r == 1 ? -1 : 1;
    for (const Vec3& corner : {Vec3{r, 0}, Vec3{0, turn * r}, Vec3{-r, 0}, Vec3{0, -turn * r}}) {
      target.corners.push_back(static_cast<Index>(target.points.size()));
      target.points.push_back(corner);
    }
    target.end_loop();
  }
  target.end_face();
  const Built built = build(make_shape(target));
  EXPECT_EQ(surface_kinds(built.shape), "2 Plane");
  EXPECT_NEAR(area_of(built.shape), 2 * (16 - 9 + 4 - 1), 1e-12);
}

TEST(ExactBoolean, SpotCheckSeesAMissedCutAndALostHost) {
  const auto bar = [](double from, double to) -> TopoDS_Shape {
    return BRepPrimAPI_MakeBox(gp_Pnt(from, 0, 0), gp_Pnt(to, 1, 1)).Solid();
  };
  const std::vector cutters{bar(2, 2.1), bar(9, 30)};
  EXPECT_TRUE(exact::passes_spot_check(Operation::subtract, bar(0, 10), cutters, std::vector{bar(0, 2), bar(2.1, 9)}));
  EXPECT_FALSE(exact::passes_spot_check(Operation::subtract, bar(0, 10), cutters, std::vector{bar(0, 9)}));
  EXPECT_FALSE(exact::passes_spot_check(Operation::subtract, bar(0, 10), cutters, std::vector{bar(2.1, 9)}));
  EXPECT_FALSE(exact::passes_spot_check(Operation::subtract, bar(0, 10), cutters, {}));
  EXPECT_TRUE(exact::passes_spot_check(Operation::unite, bar(0, 10), cutters, std::vector{bar(0, 30)}));
  EXPECT_FALSE(exact::passes_spot_check(Operation::unite, bar(0, 10), cutters, std::vector{bar(0, 10)}));
  EXPECT_TRUE(
      exact::passes_spot_check(Operation::intersect, bar(0, 10), cutters, std::vector{bar(2, 2.1), bar(9, 10)}));
  EXPECT_FALSE(exact::passes_spot_check(Operation::intersect, bar(0, 10), cutters, std::vector{bar(9, 10)}));
}

TEST(ExactBoolean, KeepsWhatAShortCutterLeaves) {
  expect_solid(combine(Operation::subtract, {block({0, 0, 0}, {3, 0.2, 3}), block({1, 0, 1}, {2, 0.196, 2})}),
               1.8 - 0.196);
}

TEST(ExactBoolean, ClipsWithHalfSpaces) {
  const HalfSpace above{{0, 0, 1}, normalized({1, 0, -1})};
  expect_solid(combine(Operation::subtract, {block({0, 0, 0}, {1, 1, 3}), {make_shape(above)}}), 1.5);
  expect_solid(combine(Operation::intersect, {block({0, 0, 0}, {1, 1, 3}), {make_shape(above)}}), 1.5);
  const HalfSpace notch{{0, 0, 1}, {0, 0, -1}, make_region(rectangle(-1, -1, 0.5, 2))};
  expect_solid(combine(Operation::subtract, {block({0, 0, 0}, {1, 1, 3}), {make_shape(notch)}}), 2);
}

TEST(ExactBoolean, UnitesAndIntersects) {
  expect_solid(combine(Operation::unite, {block({0, 0, 0}, {2, 2, 2}), block({1, 1, 1}, {3, 3, 3})}), 15);
  const Placed upright{prism(circle({}, 1), 4), translation({0, 0, -2})};
  const Placed lying{upright.shape, rotation({}, {1, 0, 0}, kPi / 2) * upright.placement};
  expect_solid(combine(Operation::intersect, {upright, lying}), 16.0 / 3);  // Steinmetz's solid
}

TEST(ExactBoolean, HostCutAwayIsEmptyWithoutError) {
  const Built built = build(combine(Operation::subtract, {block({0, 0, 0}, {1, 1, 1}), block({0, 0, 0}, {2, 2, 2})}));
  EXPECT_TRUE(built.exact.pieces.empty());
  EXPECT_TRUE(built.codes.empty());
}

TEST(ExactBoolean, OpenCutterCostsOnlyItsOwnCut) {
  Polyhedron sheet{.points = {{1, 1, 1.5}, {3, 1, 1.5}, {3, 3, 1.5}, {1, 3, 1.5}}, .solid = false};
  sheet.add_face(std::array<Index, 4>{0, 1, 2, 3});
  const auto cut =
      combine(Operation::subtract, {block({0, 0, 0}, {2, 2, 2}), {make_shape(sheet)}, block({0, 0, 0}, {1, 1, 1})});
  EXPECT_EQ(expect_solid(cut, 7).codes, Codes{"boolean-failed"});
}

TEST(ExactBoolean, KeepsTheMaterialsOfFacesThatSurvive) {
  Polyhedron host = cube(0, 2);
  host.materials = {std::make_shared<const Material>(Material{"lid"})};
  host.face_materials = {kNoIndex, 0, kNoIndex, kNoIndex, kNoIndex, kNoIndex};
  Context context;
  const Polyhedron facets =
      facet_exact(*combine(Operation::subtract, {{make_shape(host)}, block({0.5, -1, 1}, {1, 3, 3})}), {}, context);
  double lid_area = 0;
  for (Index face = 0; face < facets.face_count(); ++face) {
    if (facets.face_materials.at(face) != kNoIndex) lid_area += face_area_vector(facets, face).z;
  }
  EXPECT_NEAR(lid_area, 3, 1e-9);
}

TEST(ExactBoolean, StopsWhenAsked) {
  const auto cut = combine(Operation::subtract, {block({0, 0, 0}, {2, 2, 2}), block({1, 1, 1}, {3, 3, 3})});
  int asked = 0;
  Context counting({}, [&] { return ++asked < 0; });
  make_exact(*cut, {}, counting);
  int left = asked / 2;
  Context context({}, [&] { return --left < 0; });
  EXPECT_THROW(make_exact(*cut, {}, context), Interrupted);
}

}  // namespace
}  // namespace ifckernel::testing
