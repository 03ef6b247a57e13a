#include <fmt/core.h>

#include <algorithm>

#include "kernel/repair/face_polygon.hpp"
#include "kernel/tessellation/facet.hpp"
#include "tests/converters/sample.hpp"

namespace ifckernel::testing {
namespace {

std::string loop(const std::string& points) { return "{IFCPOLYLINE((" + points + "))}"; }

std::string rectangle(double left, double bottom, double right, double top) {
  return loop(fmt::format("<{0},{1}>,<{2},{1}>,<{2},{3}>,<{0},{3}>,<{0},{1}>", left, bottom, right, top));
}

std::string circle(double x, double y, double radius) {
  return fmt::format("{{IFCCIRCLE({{IFCAXIS2PLACEMENT2D(<{},{}>,$)}},{})}}", x, y, radius);
}

std::string profile(const std::string& outer, const std::string& voids = "") {
  if (voids.empty()) return "{IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$," + outer + ")}";
  return "{IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$," + outer + ",(" + voids + "))}";
}

std::string extrusion(const std::string& area, const std::string& position = "$") {
  return "{IFCEXTRUDEDAREASOLID(" + area + "," + position + ",[0,0,1],1)}";
}

std::string opening(int id, const std::string& item) {
  return product(id, "IFCOPENINGELEMENT", "$", shape(item)) +
         fmt::format("#{}=IFCRELVOIDSELEMENT('voids',$,$,$,#900,#{});", id + 100, id);
}

const std::string kNotched = profile(rectangle(1, 0, 5, 2), rectangle(2, 1, 4, 3));

TEST(Outline, IsResolvedForExtrusionsRevolutionsAndHalfSpaces) {
  const Outcome extruded = build(wall(extrusion(kNotched)));
  EXPECT_NEAR(extruded.volume, 6, kClose);
  EXPECT_EQ(extruded.codes, "outline-resolved");

  const std::string axis = "{IFCAXIS1PLACEMENT(<0,0,0>,[0,1,0])}";
  EXPECT_NEAR(build(wall("{IFCREVOLVEDAREASOLID(" + kNotched + ",$," + axis + ",360)}")).volume, 6 * 3 * kTwoPi,
              kClose);

  const std::string bow_tie = "{IFCPOLYGONALBOUNDEDHALFSPACE({IFCPLANE(" + axes("<0,0,1>") + ")},.F.," +
                              axes("<0,0,0>") + "," + loop("<1,1>,<3,3>,<3,1>,<1,3>,<1,1>") + ")}";
  const Outcome clipped =
      build(wall("{IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.," + block(4, 4, 2) + "," + bow_tie + ")}"));
  EXPECT_NEAR(clipped.volume, 30, kClose);
  EXPECT_EQ(clipped.codes, "outline-resolved");
}

TEST(Outline, KeepsASpikeThatReachesBeyondItInTheMesh) {
  const Element element = wall(extrusion(profile(loop("<0,0>,<5,0>,<5,5>,<5,2>,<0,2>,<0,0>"))));
  const Outcome exact = build(element);
  EXPECT_NEAR(exact.volume, 10, kClose);
  EXPECT_TRUE(spans(exact.box, {0, 0, 0}, {5, 2, 1}));
  const Result<Mesh> mesh = element.mesh();
  EXPECT_TRUE(mesh->closed);
  EXPECT_NEAR(std::ranges::max(mesh->positions, {}, &Vec3::y).y, 5, kClose);
}

TEST(Outline, OfATaperedSolidIsResolvedOnlyIfBothEndsStillCorrespond) {
  const auto tapered = [](const std::string& end) {
    return wall("{IFCEXTRUDEDAREASOLIDTAPERED(" + kNotched + ",$,[0,0,1],1," + end + ")}");
  };
  const Outcome frustum = build(tapered(profile(rectangle(2, 0, 10, 4), rectangle(4, 2, 8, 6))));
  EXPECT_NEAR(frustum.volume, (6 + 12 + 24) / 3.0, kClose);
  EXPECT_EQ(frustum.codes, "outline-resolved");
  EXPECT_EQ(read(tapered(profile(rectangle(1, 0, 5, 2), rectangle(2, 1, 4, 1.5)))).codes, "crossing-bounds");
}

TEST(Outline, ThatTouchesItselfIsOpenedThere) {
  const Outcome plate = build(wall(extrusion(profile(rectangle(0, 0, 6, 4), circle(2, 1, 1) + "," + circle(4, 1, 1)))));
  EXPECT_NEAR(plate.volume, 24 - kTwoPi, kClose);
  EXPECT_EQ(plate.node<kernel::Extrusion>().profile.regions.size(), 2) << "the circles and the edge close off a corner";

  const Outcome tangent = build(wall(extrusion(profile(rectangle(0, 0, 6, 4), circle(2, 1, 1)))));
  const kernel::Region& region = tangent.node<kernel::Extrusion>().profile.regions.at(0);
  EXPECT_TRUE(region.holes.empty());
  for (const kernel::TrimmedCurve& side : region.outer) EXPECT_GT(distance(side.start, {2, 0, 0}), 1e-5);
  EXPECT_NEAR(tangent.volume, 24 - kPi, kClose);
}

/// A composite curve of a polyline, an arc of the unit circle about (2, 0), and another polyline.
Outcome with_arc(const std::string& before, const std::string& trims, const std::string& after) {
  const auto segment = [](const std::string& curve) {
    return "{IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.," + curve + ")}";
  };
  const std::string arc = "{IFCTRIMMEDCURVE(" + circle(2, 0, 1) + "," + trims + ",.T.,.UNSPECIFIED.)}";
  return build(wall(extrusion(profile("{IFCCOMPOSITECURVE((" + segment(loop(before)) + "," + segment(arc) + "," +
                                      segment(loop(after)) + "),.F.)}"))));
}

TEST(ArcOfNoLength, IsNoWholeCircleBetweenSegmentsThatGoOn) {
  const auto angles = [](double from, double to) {
    return fmt::format("(IFCPARAMETERVALUE({:.9f})),(IFCPARAMETERVALUE({:.9f}))", from, to);
  };
  for (const std::string& trims : {angles(0, 0), angles(1e-7, -1e-7), angles(359.9999, 0.0001), angles(1e-5, 359.99999),
                                   std::string("(<3,0>),(<3,0>)")}) {
    const Outcome slab = with_arc("<0,-2>,<3,-2>,<3,0>", trims, "<3,0>,<3,2>,<0,2>,<0,-2>");
    EXPECT_NEAR(slab.volume, 12, 1e-5) << trims;
    EXPECT_EQ(slab.codes, "arc-shortened") << trims;
  }
}

TEST(ArcOfNoLength, IsAWholeCircleAtTheEndOfALink) {
  const Outcome keyhole = with_arc("<0,-2>,<4,-2>,<4,0>,<3,0>", "(<3,0>),(<3,0>)", "<3,0>,<4,0>,<4,2>,<0,2>,<0,-2>");
  EXPECT_NEAR(keyhole.volume, 16 - kPi, kClose);
  EXPECT_EQ(keyhole.codes, "outline-resolved");
}

TEST(ArcOfNoLength, ThroughThreePointsOutOfOrderIsStraight) {
  const Outcome slab = build(wall(extrusion(profile(
      "{IFCINDEXEDPOLYCURVE({IFCCARTESIANPOINTLIST2D(((0,0),(1,0),(1.0006,0.000001),(1.0003,0),(2,0),(0,2)),$)},"
      "(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,4)),IFCLINEINDEX((4,5,6,1))),$)}"))));
  EXPECT_NEAR(slab.volume, 2, kClose);
  EXPECT_EQ(slab.codes, "arc-shortened");
}

TEST(ThroughOpening, InATurnedWallStaysWhereItIs) {
  const std::string bore = extrusion(profile(circle(0, 0, 0.5)), axes("<1,0,2>", "[0,1,0]", "[1,0,0]"));
  const std::string corner = block(2, 1, 1, "<2,0,0>");
  const Outcome cut = build(wall(block(4, 1, 3), opening(1, bore) + opening(2, corner) + opening(3, block(4, 1, 1))));
  EXPECT_TRUE(std::holds_alternative<kernel::Extrusion>(cut.part().shape->node));
  EXPECT_NEAR(cut.volume, 8 - kPi / 4, kClose);
  EXPECT_TRUE(spans(cut.box, {0, 0, 1}, {4, 1, 3}));
}

TEST(ThroughOpening, CloseToARoundEdgeIsNotCutIntoByItsChords) {
  const double reach = 5 - 0.5 - 2e-4;
  for (const double angle : {0.1, 0.11, 0.12, 0.13}) {
    const std::string bore = extrusion(profile(circle(reach * std::cos(angle), reach * std::sin(angle), 0.5)));
    const kernel::BodyPtr body = read(wall(extrusion(profile(circle(0, 0, 5))), opening(1, bore))).bodies.at(0).body;
    kernel::Context context;
    const kernel::Polyhedron prism =
        facet_extrusion(std::get<kernel::Extrusion>(body->parts.at(0).shape->node), {0.01, 0.5}, context);
    EXPECT_TRUE(is_simple_face(prism, prism.face_count() - 1, 0)) << angle;
  }
}

TEST(Openings, GoOnlyToThePartsThatTheyComeNear) {
  const std::string parts = block(1, 1, 2) + "," + block(1, 1, 2, "<3,0,0>") + "," + block(1, 1, 2, "<6,0,0>");
  const Outcome cut = build(wall(parts, opening(1, block(1, 1, 1)) + opening(2, block(1, 1, 1, "<6,0,1>"))));
  const std::vector<kernel::Part>& result = cut.bodies.at(0).body->parts;
  EXPECT_EQ(std::get<kernel::Boolean>(result.at(0).shape->node).operands.size(), 2);
  EXPECT_TRUE(std::holds_alternative<kernel::Extrusion>(result.at(1).shape->node));
  EXPECT_NEAR(cut.volume, 4, kClose);
}

}  // namespace
}  // namespace ifckernel::testing
