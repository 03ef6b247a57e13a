// Any curve as a directrix, and as what a placement is measured along.

#include <fmt/core.h>

#include "tests/converters/both_ways.hpp"

namespace ifckernel::testing {
namespace {

constexpr double kDisk = kPi * 0.05 * 0.05;

Element disk_along(const std::string& curve, const std::string& range = "$,$") {
  return wall(fmt::format("{{IFCSWEPTDISKSOLID({},0.05,$,{})}}", curve, range));
}

std::string trimmed(const std::string& curve, double from, double to) {
  return fmt::format("{{IFCTRIMMEDCURVE({},(IFCPARAMETERVALUE({})),(IFCPARAMETERVALUE({})),.T.,.PARAMETER.)}}", curve,
                     from, to);
}

std::string plain_segment(const std::string& curve) {
  return "{IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.," + curve + ")}";
}

std::string straight_segment(const std::string& placement, double length) {
  return fmt::format(
      "{{IFCCURVESEGMENT(.CONTINUOUS.,{},IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE({}),{{IFCLINE(<0,0>,{{IFCVECTOR([1,0],1."
      ")}})}})}}",
      placement, length);
}

std::string placed_along(const std::string& curve, const std::string& distance, const std::string& left = "$") {
  return fmt::format("{{IFCAXIS2PLACEMENTLINEAR({{IFCPOINTBYDISTANCEEXPRESSION({},{},$,$,{})}},$,$)}}", distance, left,
                     curve);
}

Transform frame_along(const std::string& curve, const std::string& distance, const std::string& left = "$",
                      const std::string& more = "") {
  const std::string placement = "{IFCLINEARPLACEMENT($," + placed_along(curve, distance, left) + ",$)}";
  const Outcome outcome =
      read(open(more + product(1, "IFCWALL", placement, shape(block(1, 1, 1)))).elements({.include = {"id1"}}).at(0));
  EXPECT_EQ(outcome.codes, "");
  return outcome.bodies.at(0).placement;
}

/// Of y = x^2 / 2, from its vertex.
double parabola_length(double x) { return (x * std::hypot(1, x) + std::asinh(x)) / 2; }

TEST(Directrix, APolynomialRunsBetweenParametersOrLengthsOnEitherSide) {
  for (const std::string entity :
       {"IFCPOLYNOMIALCURVE({},(0.,1.),(0.,0.,0.5),$)", "IFCSERIESPARAMETERCURVE({},(0.,1.),(0.,0.,0.5))"}) {
    const std::string parabola = "{" + fmt::format(fmt::runtime(entity), axes("<0,0,3>")) + "}";
    EXPECT_TRUE(has_volume(disk_along(parabola, "-1.,2."), kDisk * (parabola_length(1) + parabola_length(2))));
    EXPECT_TRUE(has_volume(disk_along(parabola, "IFCLENGTHMEASURE(-1.),IFCLENGTHMEASURE(2.)"), kDisk * 3));
    EXPECT_EQ(read(disk_along(parabola)).codes, "invalid-value");
    EXPECT_TRUE(
        is_near(frame_along(parabola, fmt::format("IFCLENGTHMEASURE({})", -parabola_length(2))).origin, {-2, 2, 3}));
  }
}

TEST(Directrix, AClothoidEndsAtFresnelsIntegrals) {
  const Vec3 at_one = Vec3{0.7798934003768228, 0.4382591473903548, 0} * (2 * std::sqrt(kPi));
  const auto clothoid = [](double constant) { return fmt::format("{{IFCCLOTHOID({},{})}}", plane_frame(), constant); };
  EXPECT_TRUE(is_near(frame_along(clothoid(2), "IFCPARAMETERVALUE(1.)").origin, at_one));
  EXPECT_TRUE(is_near(frame_along(clothoid(2), "IFCPARAMETERVALUE(-1.)").origin, -at_one));
  EXPECT_TRUE(is_near(frame_along(clothoid(-2), "IFCPARAMETERVALUE(-1.)").origin, {at_one.x, -at_one.y, 0}));
  EXPECT_TRUE(has_volume(disk_along(trimmed(clothoid(2), 1, -0.5)), kDisk * 3 * std::sqrt(kPi)));
  const std::string by_points =
      fmt::format("{{IFCTRIMMEDCURVE({},(<0,0>),(<{},{}>),.T.,.CARTESIAN.)}}", clothoid(2), at_one.x, at_one.y);
  EXPECT_TRUE(has_volume(disk_along(by_points), kDisk * 2 * std::sqrt(kPi)));
}

TEST(Directrix, PolynomialSpiralsWithOnlyAConstantTermAreCircles) {
  for (const std::string terms :
       {"IFCSECONDORDERPOLYNOMIALSPIRAL({},0.,$,2.)", "IFCTHIRDORDERPOLYNOMIALSPIRAL({},0.,$,$,2.)",
        "IFCSEVENTHORDERPOLYNOMIALSPIRAL({},0.,$,$,$,$,$,$,2.)"}) {
    const std::string spiral = "{" + fmt::format(fmt::runtime(terms), plane_frame()) + "}";
    EXPECT_TRUE(is_near(frame_along(spiral, fmt::format("IFCLENGTHMEASURE({})", kPi)).origin, {2, 2, 0}));
  }
  EXPECT_EQ(read(disk_along("{IFCSINESPIRAL(" + plane_frame() + ",5.,$,$)}", "0.,2.")).codes, "unsupported-entity");
}

TEST(Directrix, ALineOnACylinderIsAHelixOfAnyNumberOfTurns) {
  const std::string line = "{IFCLINE(<0,0>,{IFCVECTOR([360,0.5],360.000347222055)})}";
  const std::string helix = "{IFCPCURVE({IFCCYLINDRICALSURFACE(" + axes("<0,0,0>") + ",1.)}," + line + ")}";
  EXPECT_TRUE(has_volume(disk_along(helix, "-1.,11."), kDisk * 12 * std::hypot(kTwoPi, 0.5)));
  EXPECT_TRUE(has_volume(disk_along("{IFCINTERSECTIONCURVE(" + trimmed(helix, 0, 0.5) + ",(),.CURVE3D.)}"),
                         kDisk * std::hypot(kPi, 0.25)));
}

TEST(Directrix, SegmentsOfBothKindsFollowEachOtherInEitherOrder) {
  const std::string middle = plain_segment(polyline_through("<2,0>,<2,3>"));
  for (const std::string& segments :
       {straight_segment(plane_frame(), 2) + "," + middle, middle + "," + straight_segment(plane_frame("<2,3>"), 2)})
    EXPECT_TRUE(has_volume(disk_along("{IFCCOMPOSITECURVE((" + segments + "),.F.)}"), kDisk * 5));
}

TEST(Directrix, OtherCompositeAndOffsetCurves) {
  const std::string leg = polyline_through("<0,0>,<4,0>");
  const std::string stretched = "{IFCREPARAMETRISEDCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.," + leg + ",8.)}";
  EXPECT_TRUE(has_volume(disk_along("{IFC2DCOMPOSITECURVE((" + stretched + "),.F.)}", "0.,2."), kDisk));
  EXPECT_TRUE(has_volume(disk_along("{IFCCOMPOSITECURVEONSURFACE((" + plain_segment(leg) + "),.F.)}"), kDisk * 4));
  const std::string quarter =
      "{IFCRATIONALBEZIERCURVE(2,(<2,0>,<2,2>,<0,2>),.UNSPECIFIED.,.F.,.F.,(1.,0.7071067811865476,1.))}";
  EXPECT_TRUE(has_volume(disk_along(quarter), kDisk * kPi));
  EXPECT_TRUE(has_volume(disk_along("{IFCOFFSETCURVE3D(" + quarter + ",1.,.F.,[0,0,1])}"), kDisk * kPi / 2));
  EXPECT_TRUE(has_volume(disk_along("{IFCCIRCULARARCSEGMENT2D(<0,0>,0.,3.,2.,.T.)}"), kDisk * 3));
}

TEST(Directrix, ASegmentIsPlacedAlongAnotherCurve) {
  const std::string place = placed_along(polyline_through("<1,0,0>,<1,9,0>"), "IFCLENGTHMEASURE(2.)", "3.");
  const Element bar = disk_along("{IFCCOMPOSITECURVE((" + straight_segment(place, 4) + "),.F.)}");
  EXPECT_TRUE(spans(build(bar).box, {-2.05, 2, -0.05}, {-1.95, 6, 0.05}));
  const std::string own =
      "#1=IFCCOMPOSITECURVE((" + straight_segment(placed_along("#1", "IFCLENGTHMEASURE(0.)"), 4) + "),.F.);\n";
  EXPECT_EQ(read(wall("{IFCSWEPTDISKSOLID(#1,0.05,$,$,$)}", own)).codes, "cyclic-reference");
}

TEST(Directrix, FromZeroToOneOfALayoutIsAllOfItUnlessThoseAreLengths) {
  const std::string layout = "{IFCCOMPOSITECURVE((" + straight_segment(plane_frame(), 6) + "),.F.)}";
  EXPECT_TRUE(has_volume(disk_along(layout, "IFCPARAMETERVALUE(0.),IFCPARAMETERVALUE(1.)"), kDisk * 6, "unit-range"));
  EXPECT_TRUE(has_volume(disk_along(layout, "IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(1.)"), kDisk));
  EXPECT_TRUE(has_volume(disk_along(polyline_through("<0,0,0>,<2,0,0>,<2,3,0>,<2,3,4>"), "1.,2."), kDisk * 3));
}

TEST(Directrix, FilletsShareASideByWhatTheyNeed) {
  const auto filleted = [](double radius) {
    return wall(fmt::format("{{IFCSWEPTDISKSOLIDPOLYGONAL({},0.05,$,$,$,{})}}",
                            polyline_through("<-9,0,0>,<0,0,0>,<0,3,0>,<3,7,0>"), radius));
  };
  const double second_turn = std::atan2(3, 4);
  const auto length = [&](double radius) {
    return 17 - radius * (2 - kPi / 2 + 2 * std::tan(second_turn / 2) - second_turn);
  };
  EXPECT_TRUE(has_volume(filleted(2), kDisk * length(2)));
  EXPECT_TRUE(has_volume(filleted(3), kDisk * length(3 / (1 + std::tan(second_turn / 2))), "radius-reduced"));
}

TEST(Directrix, TheProfileKeepsToOneSideOfItsSurfaceWhereTheDirectrixDoublesBack) {
  const std::string profile = "{IFCRECTANGLEPROFILEDEF(.AREA.,$," + plane_frame("<0.5,0>") + ",0.2,0.1)}";
  for (const char* generatrix : {"<0,0>,<9,0>", "<0,0>,<9,0>,<9,9>"}) {
    const std::string surface =
        "{IFCSURFACEOFLINEAREXTRUSION(" + open_profile(polyline_through(generatrix)) + ",$,[0,0,1],5.)}";
    const Element frame = wall(fmt::format("{{IFCSURFACECURVESWEPTAREASOLID({},$,{},$,$,{})}}", profile,
                                           polyline_through("<1,0,1>,<5,0,1>,<5,0,3>,<1,0,3>"), surface));
    EXPECT_TRUE(has_volume(frame, 0.02 * 10));
    EXPECT_TRUE(spans(build(frame).box, {1, -0.6, 0.95}, {5.05, -0.4, 3.05}));
  }
}

TEST(LinearPlacement, AtAKinkItFollowsTheSegmentBefore) {
  const std::string corner = polyline_through("<0,0,0>,<5,0,0>,<5,5,0>");
  EXPECT_TRUE(is_near(frame_along(corner, "IFCLENGTHMEASURE(5.)", "1.").origin, {5, 1, 0}));
  EXPECT_TRUE(is_near(frame_along(corner, "IFCPARAMETERVALUE(1.)").x_axis, {1, 0, 0}));
  EXPECT_TRUE(is_near(frame_along(corner, "IFCLENGTHMEASURE(5.001)").x_axis, {0, 1, 0}));
}

TEST(LinearPlacement, AParameterIsThatOfThePlainCurveUnderneath) {
  EXPECT_TRUE(
      is_near(frame_along("{IFCLINE(<1,0,0>,{IFCVECTOR([0,1,0],4.)})}", "IFCPARAMETERVALUE(-2.)").origin, {1, -8, 0}));
  EXPECT_TRUE(
      is_near(frame_along("{IFCCIRCLE(" + plane_frame() + ",2.)}", "IFCPARAMETERVALUE(-90.)").origin, {0, -2, 0}));
  const std::string level = plain_segment(polyline_through("<0,7>,<20,7>"));
  const std::string gradient =
      "{IFCGRADIENTCURVE((" + level + "),.F.," + polyline_through("<0,0>,<12,0>,<12,8>") + ",$)}";
  EXPECT_TRUE(is_near(frame_along(gradient, "IFCPARAMETERVALUE(1.25)").origin, {12, 2, 7}));
}

TEST(LinearPlacement, WithoutAParentItLiesWhereItsAlignmentDoes) {
  const std::string alignment =
      "#10=IFCPOLYLINE((<0,0,0>,<20,0,0>));\n" +
      product(11, "IFCALIGNMENT", local_placement("$", axes("<100,50,5>", "[0,0,1]", "[0,1,0]")), shape("#10", "Axis"));
  EXPECT_TRUE(is_near(frame_along("#10", "IFCLENGTHMEASURE(7.)", "$", alignment).origin, {100, 57, 5}));
  const std::string beside =
      "{IFCOFFSETCURVEBYDISTANCES(#10,({IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(0.),2.,$,$,#10)}),$)}";
  EXPECT_TRUE(is_near(frame_along(beside, "IFCLENGTHMEASURE(7.)", "$", alignment).origin, {98, 57, 5}));
}

TEST(LinearPlacement, WhatIsNotAppliedIsReported) {
  const std::string turned = polyline_through("<0,0,0>,<9,0,0>") +
                             ",{IFCDISTANCEEXPRESSION(4.,$,$,$,$)},{IFCORIENTATIONEXPRESSION([-1,0,0],[0,0,1])},$,";
  for (const std::string& placement :
       {"{IFCLINEARSPANPLACEMENT($," + turned + "2.)}", "{IFCLINEARPLACEMENTWITHINCLINATION($," + turned + "<0,0>)}"}) {
    const std::string data = kProject + product(1, "IFCWALL", placement, shape(block(1, 1, 1)));
    const Outcome outcome = read(Model::from_memory(ifc_file(data, "IFC4X3_RC1")).elements().at(0));
    EXPECT_EQ(outcome.codes, "attribute-ignored");
    EXPECT_TRUE(is_near(outcome.bodies.at(0).placement.point({1, 0, 0}), {4, 1, 0}));
  }
}

TEST(GridPlacement, ALineMeetsAnArcAnywhereOnIt) {
  for (const double degrees : {0, 80, 170, 260}) {
    const Vec3 out{std::cos(degrees * kPi / 180), std::sin(degrees * kPi / 180), 0};
    const std::string line =
        fmt::format("{{IFCLINE(<{},{}>,{{IFCVECTOR([{},{}],1.)}})}}", -7 * out.x, -7 * out.y, out.x, out.y);
    const std::string arc = trimmed("{IFCCIRCLE(" + plane_frame() + ",6.)}", degrees - 170, degrees + 20);
    const std::string placement = fmt::format(
        "{{IFCGRIDPLACEMENT($,{{IFCVIRTUALGRIDINTERSECTION(({{IFCGRIDAXIS($,{},.T.)}},{{IFCGRIDAXIS($,{},.T.)}}),(0.,0."
        "))}},$)}}",
        line, arc);
    EXPECT_TRUE(is_near(read(open(product(1, "IFCWALL", placement, shape(block(1, 1, 1)))).elements().at(0))
                            .bodies.at(0)
                            .placement.origin,
                        out * 6));
  }
}

}  // namespace
}  // namespace ifckernel::testing
