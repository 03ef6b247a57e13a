// Surfaces as items, as the bases of half-spaces, and between sections.

#include <fmt/core.h>

#include "tests/converters/both_ways.hpp"

namespace ifckernel::testing {
namespace {

std::string plane(const std::string& origin = "<0,0,0>", const std::string& normal = "$") {
  return "{IFCPLANE(" + axes(origin, normal) + ")}";
}
std::string circle(double radius, const std::string& centre = "<0,0>") {
  return fmt::format("{{IFCCIRCLE({},{})}}", plane_frame(centre), radius);
}
std::string cylinder(double radius) { return fmt::format("{{IFCCYLINDRICALSURFACE({},{})}}", axes("<0,0,0>"), radius); }

std::string trimmed(const std::string& basis, const std::string& corners, const std::string& senses = ".T.,.T.") {
  return fmt::format("{{IFCRECTANGULARTRIMMEDSURFACE({},{},{})}}", basis, corners, senses);
}

std::string extruded(const std::string& profile, const std::string& direction, double depth) {
  return fmt::format("{{IFCSURFACEOFLINEAREXTRUSION({},$,{},{})}}", profile, direction, depth);
}

std::string revolved(const std::string& profile, const std::string& origin, const std::string& direction) {
  return fmt::format("{{IFCSURFACEOFREVOLUTION({},$,{{IFCAXIS1PLACEMENT({},{})}})}}", profile, origin, direction);
}

std::string boundary(const std::string& entity, const std::string& surface, const std::string& points) {
  return fmt::format("{{{}(({{IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,{{IFCPCURVE({},{})}})}}),.F.)}}", entity,
                     surface, polyline_through(points));
}

TEST(SweptSurface, EveryCurveOfItsProfileIsSwept) {
  const std::string parts =
      open_profile(polyline_through("<1,0>,<1,2>")) + "," + open_profile(polyline_through("<3,0>,<3,1>"));
  const std::string both = "{IFCCOMPOSITEPROFILEDEF(.CURVE.,$,(" + parts + "),$)}";
  EXPECT_TRUE(has_area(wall(extruded(both, "[0,0,1]", 2)), 6));
  EXPECT_TRUE(has_area(wall(revolved(both, "<0,0,0>", "[0,1,0]")), kTwoPi * 5));
  EXPECT_TRUE(has_area(wall(extruded("{IFCCIRCLEHOLLOWPROFILEDEF(.CURVE.,$,$,2.,0.5)}", "[0,0,1]", 1)), kTwoPi * 3.5));
  EXPECT_TRUE(has_area(wall("{IFCANNOTATIONSURFACE(" + extruded(both, "[0,0,1]", 2) + ",$)}"), 6));
}

TEST(SweptSurface, MayRunWithinThePlaneOfItsProfile) {
  EXPECT_TRUE(has_area(wall(extruded(open_profile(polyline_through("<0,0>,<2,1>,<2,3>,<5,3>")), "[0,1,0]", 2)), 10));
  EXPECT_TRUE(has_area(wall(extruded(open_profile(circle(1)), "[1,1,0]", 3)), 2 * 2 * 3));
  EXPECT_EQ(read(wall(extruded(open_profile(polyline_through("<0,0>,<2,0>")), "[1,0,0]", 2))).codes,
            "degenerate-geometry");
}

TEST(SweptSurface, MayTurnAboutAnyAxis) {
  const std::string radial = revolved(open_profile(polyline_through("<2,0>,<3,0>")), "<0,0,0>", "[0,0,1]");
  EXPECT_TRUE(has_area(wall(radial), kPi * 5));
  EXPECT_TRUE(spans(build(wall(trimmed(radial, "90.,0.,180.,1."))).box, {-3, 0, 0}, {0, 3, 0}));
  // A hyperboloid with the waist 1, whose radius at the height z is the root of 1 + z^2.
  const std::string skew =
      revolved(open_profile(polyline_through("<1,0>,<1,1.4142135623730951>")), "<0,0,0>", "[0,1,1]");
  EXPECT_TRUE(has_area(wall(skew), kPi * (std::sqrt(3) + std::asinh(std::sqrt(2)) / std::sqrt(2))));
}

TEST(TrimmedSurface, CountsFromTheCornerOfOneThatIsTrimmedAlready) {
  const std::string backwards = trimmed(plane(), "8.,1.,2.,5.", ".F.,.T.");
  EXPECT_TRUE(spans(build(wall(trimmed(backwards, "1.,1.,3.,2."))).box, {5, 2, 0}, {7, 3, 0}));
  const std::string across_seam = trimmed(cylinder(2), "270.,1.,90.,4.");
  EXPECT_TRUE(
      spans(build(wall(trimmed(trimmed(across_seam, "90.,1.,180.,3."), "0.,0.,90.,1."))).box, {0, 0, 2}, {2, 2, 3}));
  EXPECT_EQ(read(wall("#1", "#1=IFCRECTANGULARTRIMMEDSURFACE(#1,0.,0.,1.,1.,.T.,.T.);\n")).codes, "cyclic-reference");
}

TEST(CurveBoundedSurface, AnImplicitOuterBoundIsThatOfItsBasis) {
  const auto with_hole = [](const std::string& basis, const std::string& points) {
    return wall(
        fmt::format("{{IFCCURVEBOUNDEDSURFACE({},({}),.T.)}}", basis, boundary("IFCBOUNDARYCURVE", basis, points)));
  };
  const std::string unit_square = "<1,1>,<1,2>,<2,2>,<2,1>,<1,1>";
  EXPECT_TRUE(has_area(with_hole(trimmed(plane(), "5.,5.,1.,8.", ".F.,.T."), unit_square), 11));
  const std::string window = "<30,1>,<30,2>,<60,2>,<60,1>,<30,1>";
  EXPECT_TRUE(has_area(with_hole(trimmed(cylinder(2), "300.,0.,60.,3."), window), 2 * kPi / 180 * (120 * 3 - 30)));
  EXPECT_TRUE(has_area(with_hole(trimmed(cylinder(2), "0.,0.,360.,3."), window), 2 * kPi / 180 * (360 * 3 - 30)));
  const std::string sphere = "{IFCSPHERICALSURFACE(" + axes("<0,0,0>") + ",1.)}";
  EXPECT_TRUE(has_area(with_hole(sphere, "<30,0>,<30,30>,<90,30>,<90,0>,<30,0>"), 4 * kPi - kPi / 6));
  const std::string screen = extruded(open_profile(polyline_through("<0,0>,<4,0>")), "[0,0,1]", 2);
  EXPECT_TRUE(has_area(with_hole(screen, "<0.25,0.25>,<0.25,0.5>,<0.5,0.5>,<0.5,0.25>,<0.25,0.25>"), 7.5));
  EXPECT_EQ(read(with_hole(plane(), unit_square)).codes, "invalid-value");
  const std::string outer = boundary("IFCOUTERBOUNDARYCURVE", plane(), "<0,0>,<3,0>,<3,3>,<0,3>,<0,0>");
  EXPECT_TRUE(has_area(wall(fmt::format("{{IFCCURVEBOUNDEDSURFACE({},({},{}),.F.)}}", plane(),
                                        boundary("IFCBOUNDARYCURVE", plane(), unit_square), outer)),
                       8));
}

TEST(Face, ItsVerticesMayLieOnCurves) {
  const std::string axis = polyline_through("<0,0,0>,<4,0,0>");
  const std::string vertices =
      "#1=IFCVERTEXPOINT(<0,0,0>);\n#2=IFCVERTEXPOINT({IFCPOINTONCURVE(" + axis + ",0.75)});\n" +
      "#3=IFCVERTEXPOINT({IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(1.),2.,$,$," + axis + ")});\n";
  std::string edges;
  for (const char* ends : {"#1,#2", "#2,#3", "#3,#1"})
    edges += fmt::format("{}{{IFCORIENTEDEDGE(*,*,{{IFCEDGE({})}},.T.)}}", edges.empty() ? "" : ",", ends);
  EXPECT_TRUE(has_area(wall("{IFCFACE(({IFCFACEOUTERBOUND({IFCEDGELOOP((" + edges + "))},.T.)}))}", vertices), 3));
}

TEST(AdvancedBrep, HasItsVoids) {
  const auto ball = [](double radius, const char* sense) {
    return fmt::format(
        "{{IFCCLOSEDSHELL(({{IFCADVANCEDFACE(({{IFCFACEBOUND({{IFCVERTEXLOOP({{IFCVERTEXPOINT(<0,0,{0}>)}})}},.T.)}}),{"
        "{IFCSPHERICALSURFACE({1},{0})}},{2})}}))}}",
        radius, axes("<0,0,0>"), sense);
  };
  EXPECT_TRUE(has_volume(wall("{IFCADVANCEDBREPWITHVOIDS(" + ball(1, ".T.") + ",(" + ball(0.5, ".F.") + "))}"),
                         4 * kPi / 3 * (1 - 0.125)));
}

std::string boolean(const std::string& operation, const std::string& first, const std::string& second) {
  return fmt::format("{{IFCBOOLEANRESULT(.{}.,{},{})}}", operation, first, second);
}

std::string behind(const std::string& surface) { return "{IFCHALFSPACESOLID(" + surface + ",.T.)}"; }
std::string before(const std::string& surface) { return "{IFCHALFSPACESOLID(" + surface + ",.F.)}"; }
std::string cube() { return block(4, 4, 4, "<-2,-2,-2>"); }

TEST(HalfSpace, LiesOnEitherSideOfAnyElementarySurface) {
  const std::string sphere = "{IFCSPHERICALSURFACE(" + axes("<0,0,0>") + ",1.)}";
  const std::string torus = "{IFCTOROIDALSURFACE(" + axes("<0,0,0>") + ",1.,0.5)}";
  for (const auto& [surface, inside] :
       {std::pair{cylinder(1), 4 * kPi}, {sphere, 4 * kPi / 3}, {torus, kPi * kPi / 2}}) {
    EXPECT_TRUE(has_volume(wall(boolean("DIFFERENCE", cube(), behind(surface))), 64 - inside));
    EXPECT_TRUE(has_volume(wall(boolean("DIFFERENCE", cube(), before(surface))), inside));
    EXPECT_TRUE(has_volume(wall(boolean("INTERSECTION", before(surface), cube())), 64 - inside));
  }
  const std::string half = "{IFCPOLYGONALBOUNDEDHALFSPACE(" + cylinder(1) + ",.T.," + axes("<0,0,0>") + "," +
                           polyline_through("<0,-3>,<3,-3>,<3,3>,<0,3>,<0,-3>") + ")}";
  EXPECT_TRUE(has_volume(wall(boolean("DIFFERENCE", cube(), half)), 64 - 2 * kPi));
}

TEST(HalfSpace, UnboundedResultsCutLikeAnyOther) {
  const std::string over = before(plane("<0,0,1>"));
  const std::string right = before(plane("<0,0,0>", "[1,0,0]"));
  const std::string distant = before(plane("<0,0,9>"));
  for (const auto& [tool, common] : {std::pair{boolean("INTERSECTION", over, right), 8.0},
                                     {boolean("DIFFERENCE", right, over), 24},
                                     {boolean("UNION", over, right), 40},
                                     {boolean("UNION", distant, right), 32},
                                     {boolean("DIFFERENCE", over, block(1, 1, 9)), 15},
                                     {boolean("INTERSECTION", boolean("UNION", block(1, 1, 1), over), right), 9}}) {
    EXPECT_TRUE(has_volume(wall(boolean("DIFFERENCE", cube(), tool)), 64 - common));
    EXPECT_TRUE(has_volume(wall(boolean("INTERSECTION", tool, cube())), common));
    EXPECT_EQ(read(wall(tool)).codes, "unsupported-entity");
  }
  EXPECT_TRUE(has_volume(wall(boolean("DIFFERENCE", cube(), boolean("INTERSECTION", distant, right))), 64));
}

std::string along_axis(double distance, const std::string& offsets = "$,$") {
  return fmt::format("{{IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE({}),{},$,#1)}}", distance, offsets);
}

Element sectioned(const std::string& pattern, const std::string& profile, const std::string& more = "") {
  const auto at = [](double distance) { return "{IFCAXIS2PLACEMENTLINEAR(" + along_axis(distance) + ",$,$)}"; };
  const std::string item = fmt::format(fmt::runtime(pattern), fmt::arg("places", at(0) + "," + at(10)),
                                       fmt::arg("profiles", profile + "," + profile));
  return wall("{" + item + "}", "#1=IFCPOLYLINE((<0,0,0>,<10,0,0>));\n" + more);
}

constexpr const char* kSurface = "IFCSECTIONEDSURFACE(#1,({places}),({profiles}))";

TEST(SectionedSurface, ASlopePastARightAngleLeadsToTheRight) {
  const Element ditch = sectioned(kSurface, "{IFCOPENCROSSPROFILEDEF(.CURVE.,$,.T.,(1.,2.),(225.,180.),$,$)}");
  EXPECT_TRUE(spans(build(ditch).box, {0, -3, -1}, {10, 0, 0}));
}

TEST(SectionedSurface, ClosedSectionsGiveATube) {
  const std::string square = "{IFCRECTANGLEPROFILEDEF(.CURVE.,$,$,1.,1.)}";
  EXPECT_TRUE(has_area(sectioned(kSurface, square), 40));
  const std::string spine = "{IFCCOMPOSITECURVE(({IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.," +
                            polyline_through("<0,0,0>,<0,0,2>") + ")}),.F.)}";
  EXPECT_TRUE(has_area(wall(fmt::format("{{IFCSECTIONEDSPINE({},({},{}),({},{}))}}", spine, square, square,
                                        axes("<0,0,0>"), axes("<0,0,2>"))),
                       8));
}

TEST(Sweep, SaysWhatItDoesNotApply) {
  const std::string square = "{IFCRECTANGLEPROFILEDEF(.CURVE.,$,$,1.,1.)}";
  EXPECT_TRUE(has_volume(wall("{IFCEXTRUDEDAREASOLID(" + square + ",$,[0,0,1],2.)}"), 2, "section-not-an-area"));
  const auto along = [&](const std::string& start, const std::string& end) {
    return sectioned("IFCSECTIONEDSURFACE(#2,({places}),({profiles}))", square,
                     "#2=IFCPOLYLINE((" + start + "," + end + "));\n");
  };
  EXPECT_EQ(read(along("<0,0,5>", "<10,0,5>")).codes, "");
  EXPECT_EQ(read(along("<0,3,0>", "<10,3,0>")).codes, "attribute-ignored");
  const std::string ahead =
      "{IFCOFFSETCURVEBYDISTANCES(#1,({IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(0.),1.,$,2.,#1)}),$)}";
  EXPECT_EQ(read(wall("{IFCSWEPTDISKSOLID(" + ahead + ",0.1,$,$,$)}", "#1=IFCPOLYLINE((<0,0,0>,<10,0,0>));\n")).codes,
            "attribute-ignored");
}

TEST(GuideCurve, LeadsThePointWithItsTag) {
  const auto guide = [](const std::string& tag, const std::string& middle) {
    return fmt::format("#2=IFCOFFSETCURVEBYDISTANCES(#1,({},{},{}),'{}');\n", along_axis(0, "2.,0."),
                       along_axis(4, middle), along_axis(10, "2.,0."), tag);
  };
  const std::string lane = "{IFCOPENCROSSPROFILEDEF(.CURVE.,$,.T.,(2.),(0.),('axis','kerb'),$)}";
  EXPECT_TRUE(has_area(sectioned(kSurface, lane, guide("kerb", "3.,0.")), 25));
  EXPECT_TRUE(has_area(sectioned(kSurface, lane, guide("fence", "3.,0.")), 20));
  const std::string wedge =
      "{IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{IFCINDEXEDPOLYCURVE({IFCCARTESIANPOINTLIST2D(((0.,0.),(2.,0.),(0.,1.)),("
      "'a','kerb','b'))},$,$)})}";
  EXPECT_TRUE(has_volume(
      sectioned("IFCSECTIONEDSOLIDHORIZONTAL(#1,({profiles}),({places}))", wedge, guide("kerb", "3.,0.5")), 12.5));
}

}  // namespace
}  // namespace ifckernel::testing
