#include <fmt/core.h>

#include "kernel/math/box.hpp"
#include "tests/converters/sample.hpp"

namespace ifckernel::testing {
namespace {

std::string rectangle(double width, double height) {
  return fmt::format("{{IFCRECTANGLEPROFILEDEF(.AREA.,$,$,{},{})}}", width, height);
}
std::string polyline(const std::string& points) { return fmt::format("{{IFCPOLYLINE(({}))}}", points); }
std::string straight() { return polyline("<0,0,0>,<10,0,0>"); }

std::string polygon(const std::string& points, const std::string& tags = "$") {
  return fmt::format(
      "{{IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{{IFCINDEXEDPOLYCURVE({{IFCCARTESIANPOINTLIST2D(({}),{})}},$,$)}})}}",
      points, tags);
}

std::string at(double distance, const std::string& offsets = "$,$,$", const std::string& directions = "$,$") {
  return fmt::format("{{IFCAXIS2PLACEMENTLINEAR({{IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE({}),{},$)}},{})}}",
                     distance, offsets, directions);
}

std::string list(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "" : ",") + item;
  return "(" + text + ")";
}

std::string sectioned(const std::string& directrix, const std::vector<std::string>& sections,
                      const std::vector<std::string>& positions) {
  return fmt::format("{{IFCSECTIONEDSOLIDHORIZONTAL({},{},{})}}", directrix, list(sections), list(positions));
}

/// Holds the exact solid to the volume, and the direct mesh to the solid.
Outcome expect_solid(const std::string& item, double volume, const std::string& codes = "") {
  const Element element = wall(item);
  Outcome outcome = build(element);
  EXPECT_EQ(outcome.codes, codes);
  EXPECT_NEAR(outcome.volume, volume, 1e-5 * volume);
  const Mesh mesh = *element.mesh();
  double mesh_volume = 0;
  Box box;
  for (const Triangle& t : mesh.triangles)
    mesh_volume += dot(mesh.positions[t[0]], cross(mesh.positions[t[1]], mesh.positions[t[2]])) / 6;
  for (const Vec3& position : mesh.positions) extend(box, position);
  EXPECT_TRUE(mesh.closed);
  EXPECT_NEAR(mesh_volume, volume, MeshOptions{}.deflection * outcome.area);
  EXPECT_LT(distance(box.low, outcome.box.low) + distance(box.high, outcome.box.high), 4 * MeshOptions{}.deflection);
  return outcome;
}

TEST(SectionedSolid, HasXToTheLeftAndCoversOnlyThePartBetweenItsSections) {
  const std::string triangle = polygon("(0,0),(2,0),(0,1)");
  EXPECT_TRUE(
      spans(expect_solid(sectioned(straight(), {triangle, triangle}, {at(2), at(7)}), 5).box, {2, 0, 0}, {7, 2, 1}));
}

TEST(SectionedSolid, IsMitredAtAKink) {
  const Outcome bent = expect_solid(
      sectioned(polyline("<0,0,0>,<4,0,0>,<4,3,0>"), {rectangle(1, 2), rectangle(1, 2)}, {at(0), at(7)}), 14);
  EXPECT_TRUE(spans(bent.box, {0, -0.5, -1}, {4.5, 3, 1}));
}

TEST(SectionedSolid, KeepsArcsAnalyticAndChangesSectionAcrossTheirJoints) {
  const std::string course =
      "{IFCINDEXEDPOLYCURVE({IFCCARTESIANPOINTLIST3D(((-5,0,0),(0,0,0),(5,5,0),(0,10,0)),$)},(IFCLINEINDEX((1,2)),"
      "IFCARCINDEX((2,3,4))),$)}";
  const double length = 5 + 5 * kPi;
  const auto disk = [](double radius) { return fmt::format("{{IFCCIRCLEPROFILEDEF(.AREA.,$,$,{})}}", radius); };
  const Outcome even = expect_solid(sectioned(course, {disk(1), disk(1)}, {at(0), at(length)}), kPi * length);
  EXPECT_EQ(even.node<kernel::Sweep>().legs.back().course, kernel::SweepLeg::Course::circular);
  expect_solid(sectioned(course, {disk(1), disk(0.5)}, {at(0), at(length)}), kPi * length * (1 + 0.5 + 0.25) / 3);
}

TEST(SectionedSolid, FollowsChangingOffsetsAndExplicitAxes) {
  const Outcome sheared =
      expect_solid(sectioned(straight(), {rectangle(1, 2), rectangle(1, 2)}, {at(0), at(10, "3.,1.,$")}), 20);
  EXPECT_TRUE(spans(sheared.box, {0, -0.5, -1}, {10, 3.5, 2}));
  const std::vector plumb{at(0, "$,$,$", "[0,0,1],$"), at(5, "$,$,$", "[0,0,1],$")};
  EXPECT_TRUE(
      spans(expect_solid(sectioned(polyline("<0,0,0>,<4,0,3>"), {rectangle(1, 2), rectangle(1, 2)}, plumb), 8).box,
            {0, -0.5, -1}, {4, 0.5, 4}));
  expect_solid(sectioned(straight(), {rectangle(1, 2), rectangle(1, 2)}, {at(0), at(10, "$,$,$", "[0,-1,1],[1,0,0]")}),
               20);
}

TEST(SectionedSolid, KeepsItsWidthBetweenSkewEnds) {
  const std::string section = rectangle(2 * std::sqrt(2), 1);
  const std::vector ends{at(0, "$,$,$", "[0,0,1],[1,1,0]"), at(10, "$,$,$", "[0,0,1],[1,-1,0]")};
  EXPECT_TRUE(
      spans(expect_solid(sectioned(straight(), {section, section}, ends), 20).box, {-1, -1, -0.5}, {11, 1, 0.5}));
  expect_solid(sectioned(polyline("<0,0,0>,<3,0,0>,<10,0,0>"), {section, section}, ends), 20);
}

TEST(SectionedSolid, RepeatedPointsCollapseAnEdge) {
  expect_solid(
      sectioned(straight(), {polygon("(0,0),(2,0),(2,1),(0,1)"), polygon("(0,0),(2,0),(0,1),(0,1)")}, {at(0), at(10)}),
      15);
}

TEST(SectionedSolid, TagsMatchPointsWhateverTheirOrderAndNumber) {
  const std::string square = polygon("(0,0),(2,0),(2,1),(0,1)", "('a','b','c','d')");
  const std::string gabled = polygon("(2,1),(2,0),(0,0),(0,1),(1,2)", "('c','b','a','d','ridge')");
  expect_solid(sectioned(straight(), {square, gabled}, {at(0), at(10)}), 25);
}

TEST(SectionedSolid, TwoSectionsAtOneDistanceAreAStep) {
  expect_solid(sectioned(straight(), {rectangle(1, 1), rectangle(1, 1), rectangle(1, 2), rectangle(1, 2)},
                         {at(0), at(4), at(4), at(10)}),
               16);
}

TEST(SectionedSolid, WarnsAndBuildsWhereTheIntentIsPlain) {
  const std::string one = rectangle(1, 1);
  const std::string drawn = polygon("(-0.5,-0.5),(0.5,-0.5),(0.5,0.5),(-0.5,0.5)");
  expect_solid(sectioned(polyline("<0,0>,<10,0>"), {one, one}, {at(0), at(10)}), 10, "directrix-not-3d");
  expect_solid(sectioned(straight(), {one, "{IFCRECTANGLEPROFILEDEF(.CURVE.,$,$,1.,1.)}"}, {at(0), at(10)}), 10,
               "section-profile-types-differ");
  expect_solid(sectioned(straight(), {one, drawn}, {at(0), at(10)}), 10, "section-entities-differ");
  expect_solid(sectioned(straight(), {one, one}, {at(0, "$,$,1."), at(10)}), 9, "section-longitudinal-offset");
  expect_solid(sectioned(straight(), {one, one, one}, {at(0), at(8), at(3)}), 8, "sections-out-of-order");
  expect_solid(sectioned(straight(), {one, rectangle(1, 3)}, {at(0), at(20)}), 15, "position-past-end");
  expect_solid(
      sectioned(straight(), {drawn, polygon("(-0.5,-0.5),(0,-0.5),(0.5,-0.5),(0.5,0.5),(-0.5,0.5)")}, {at(0), at(10)}),
      10, "sections-unequal");
}

TEST(SectionedSolid, FailsWhereItIsNot) {
  const std::string one = rectangle(1, 1);
  const auto expect_failure = [](const std::string& item, const std::string& codes) {
    const Outcome outcome = read(wall(item));
    EXPECT_EQ(outcome.codes, codes);
    EXPECT_TRUE(outcome.bodies.empty());
  };
  expect_failure(sectioned(straight(), {one, one}, {at(0), at(5), at(10)}), "section-count-mismatch");
  expect_failure(sectioned(straight(), {one}, {at(0)}), "too-few-sections");
  expect_failure(sectioned(straight(), {one, one}, {at(11), at(12)}), "position-past-end");
  expect_failure(
      sectioned(straight(), {one, "{IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,1.,1.,0.1,$,$)}"}, {at(0), at(5)}),
      "section-entities-differ sections-incompatible");
  expect_failure(sectioned(polyline("<0,0,0>,<4,0,0>,<1,0,0>"), {one, one}, {at(0), at(6)}), "directrix-reverses");
}

TEST(SectionedSurface, BranchesWhereATagRepeats) {
  const std::vector<std::string> sections{
      "{IFCOPENCROSSPROFILEDEF(.CURVE.,$,.T.,(4.),(45.),('a','b'),<-1,0>)}",
      "{IFCOPENCROSSPROFILEDEF(.CURVE.,$,.T.,(4.,2.),(45.,0.),('a','b','b'),<-1,0>)}"};
  const Outcome road =
      build(wall(fmt::format("{{IFCSECTIONEDSURFACE({},{},{})}}", straight(), list({at(0), at(10)}), list(sections))));
  EXPECT_EQ(road.codes, "");
  EXPECT_NEAR(road.area, 40 * std::sqrt(2) + 10, kClose);
  EXPECT_TRUE(spans(road.box, {0, -1, 0}, {10, 5, 4}));
}

TEST(SectionedSpine, GoesThroughItsPlacedSections) {
  const std::string spine = fmt::format(
      "{{IFCCOMPOSITECURVE(({{IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,{})}}),.F.)}}", polyline("<0,0,0>,<0,0,6>"));
  const std::string item =
      fmt::format("{{IFCSECTIONEDSPINE({},{},{})}}", spine, list({rectangle(2, 1), rectangle(2, 3)}),
                  list({axes("<0,0,1>"), axes("<0,0,6>")}));
  EXPECT_TRUE(spans(expect_solid(item, 20).box, {-1, -1.5, 1}, {1, 1.5, 6}));
}

TEST(TaperedSolid, BlendsItsProfiles) {
  expect_solid(fmt::format("{{IFCEXTRUDEDAREASOLIDTAPERED({},$,[0,0,1],3.,{})}}", rectangle(2, 2), rectangle(1, 1)),
               4 + 2 + 1);
  expect_solid(fmt::format("{{IFCREVOLVEDAREASOLIDTAPERED({},$,{{IFCAXIS1PLACEMENT(<4,0,0>,[0,1,0])}},90.,{})}}",
                           rectangle(1, 1), rectangle(1, 2)),
               1.5 * 2 * kPi);
}

TEST(SweptDisk, IsHollowTrimmedFilletedAndClosed) {
  const std::string corner = polyline("<0,0,0>,<4,0,0>,<4,0,3>,<4,2,3>");
  expect_solid(fmt::format("{{IFCSWEPTDISKSOLID({},0.5,0.3,0.5,2.5)}}", corner), kPi * 0.16 * 6);
  expect_solid(fmt::format("{{IFCSWEPTDISKSOLIDPOLYGONAL({},0.5,$,$,$,1.)}}", corner), kPi * 0.25 * (9 - 4 + kPi));
  const Outcome ring =
      expect_solid(fmt::format("{{IFCSWEPTDISKSOLID({{IFCCIRCLE({},2.)}},0.5,$,$,$)}}", axes("<0,0,0>")), kPi * kPi);
  EXPECT_NEAR(ring.area, 4 * kPi * kPi, kClose);
}

TEST(SweptDisk, FromZeroToOneIsAllOfItAndSaysSo) {
  const auto bar = [](const std::string& points) {
    return build(wall(fmt::format("{{IFCSWEPTDISKSOLID({},0.5,$,0.,1.)}}", polyline(points))));
  };
  const Outcome bent = bar("<0,0,0>,<4,0,0>,<4,0,3>");
  EXPECT_NEAR(bent.volume, 7 * kPi / 4, kClose);
  EXPECT_EQ(bent.codes, "unit-range");
  EXPECT_EQ(bar("<0,0,0>,<4,0,0>").codes, "");
}

TEST(SweptDisk, AStubBetweenTwoMitresBecomesTheCorner) {
  for (const char* stubs : {"<0,-0.01,0>,<0.01,0,0>", "<0,-0.02,0>,<0.005,-0.005,0>,<0.02,0,0>"}) {
    const std::string path = polyline(fmt::format("<0,-4,0>,{},<3,0,0>", stubs));
    EXPECT_NEAR(build(wall(fmt::format("{{IFCSWEPTDISKSOLID({},0.5,$,$,$)}}", path))).volume, 7 * kPi / 4, 0.01);
  }
  const std::string ring = polyline("<0.01,0,0>,<4,0,0>,<4,3,0>,<0,3,0>,<0,0.01,0>,<0.01,0,0>");
  expect_solid(fmt::format("{{IFCSWEPTDISKSOLID({},0.5,$,$,$)}}", ring), 14 * kPi / 4, "degenerate-geometry");
  const std::string hook = polyline("<0,-4,0>,<0,0,0>,<0.01,0,0>");
  expect_solid(fmt::format("{{IFCSWEPTDISKSOLID({},0.5,$,$,$)}}", hook), kPi, "degenerate-geometry");
}

TEST(SweptDisk, ADenseDirectrixIsSimplified) {
  std::string points = "<0,0,0>";
  for (int i = 1; i <= 2000; ++i) points += fmt::format(",<{},{},0>", i * 0.00024, i % 2 * 2e-6);
  EXPECT_LT(
      expect_solid(fmt::format("{{IFCSWEPTDISKSOLID({},0.011,$,$,$)}}", polyline(points)), kPi * 0.011 * 0.011 * 0.48)
          .node<kernel::Sweep>()
          .legs.size(),
      40);
}

TEST(DirectrixSweptSolid, PutsXAlongTheReferenceOrTheSurfacesNormal) {
  const std::string triangle = polygon("(0,0),(2,0),(0,1)");
  const std::string fixed =
      fmt::format("{{IFCFIXEDREFERENCESWEPTAREASOLID({},$,{},IFCLENGTHMEASURE(1.),IFCLENGTHMEASURE(4.),[0,0,1])}}",
                  triangle, straight());
  EXPECT_TRUE(spans(expect_solid(fixed, 3).box, {1, -1, 0}, {4, 0, 2}));
  const std::string on_cylinder = fmt::format(
      "{{IFCSURFACECURVESWEPTAREASOLID({0},$,{{IFCCIRCLE({1},3.)}},IFCPARAMETERVALUE(0.),IFCPARAMETERVALUE(90.),{{"
      "IFCCYLINDRICALSURFACE({1},3.)}})}}",
      triangle, axes("<0,0,0>"));
  EXPECT_TRUE(spans(expect_solid(on_cylinder, (3 + 2.0 / 3) * kPi / 2).box, {0, 0, -1}, {5, 5, 0}));
}

TEST(DirectrixSweptSolid, ADerivedReferenceTurnsWithTheCant) {
  const std::string segment =
      "{{IFCCURVESEGMENT(.CONTINUOUS.,{},IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(10.),{{IFCLINE(<0,0>,{{IFCVECTOR([1,0],"
      "1.)}})}})}}";
  const std::string canted =
      fmt::format("{{IFCSEGMENTEDREFERENCECURVE(({}),.F.,{},{})}}", fmt::format(fmt::runtime(segment), axes("<0,0,0>")),
                  straight(), axes("<10,0,0>", "[0,0.6,0.8]", "[1,0,0]"));
  const std::string item = fmt::format("{{IFCDIRECTRIXDERIVEDREFERENCESWEPTAREASOLID({},$,{},$,$,[0,0,1])}}",
                                       polygon("(0,0),(2,0),(0,1)"), canted);
  EXPECT_NEAR(expect_solid(item, 10).box.high.y, 2 * 0.6, 1e-5);
}

}  // namespace
}  // namespace ifckernel::testing
