#include <fmt/core.h>

#include <fstream>
#include <set>

#include "converters/items/registry.hpp"
#include "tests/converters/sample.hpp"

namespace ifckernel::testing {
namespace {

const std::string kOrigin = axes("<0,0,0>");
const std::string kRing = "{IFCRECTANGLEPROFILEDEF(.AREA.,$,{IFCAXIS2PLACEMENT2D(<3,0>,$)},2,2)}";

std::string boolean(const std::string& operation, const std::string& first, const std::string& second) {
  return "{IFCBOOLEANRESULT(." + operation + ".," + first + "," + second + ")}";
}

std::string plane_at(double z) { return "{IFCPLANE(" + axes(fmt::format("<0,0,{}>", z)) + ")}"; }

TEST(Registry, AgreesWithTheManual) {
  std::set<std::string> documented;
  std::ifstream manual("docs/entities.md");
  bool in_items = false;
  for (std::string line; std::getline(manual, line);) {
    if (line.starts_with("## ")) in_items = line == "## Items";
    if (!in_items || !line.starts_with("| `")) continue;
    for (std::size_t at = line.find("`Ifc"); at < line.find('|', 1); at = line.find("`Ifc", at + 1)) {
      documented.insert(line.substr(at + 1, line.find('`', at + 1) - at - 1));
    }
  }
  std::set<std::string> registered;
  for (const converters::Converter& converter : converters::registry()) registered.emplace(name_of(converter.type));
  EXPECT_EQ(documented, registered);
}

TEST(Item, OneThatFailsCostsNoOther) {
  const Outcome outcome =
      build(wall("#1,#2,#3," + block(1, 2, 3), "#1=IFCBLOCK($,1,-1.#IND,1);\n#2=IFCSOLIDMODEL();\n"));
  EXPECT_EQ(outcome.codes, "invalid-number unsupported-entity dangling-reference");
  EXPECT_NEAR(outcome.volume, 6, kClose);
  const Diagnostic& second = outcome.diagnostics.at(1);
  EXPECT_EQ(std::tie(second.element, second.id, second.entity, second.line),
            std::tuple("id900", 2U, "IfcSolidModel", 3U));
}

TEST(Item, CurvesAreANoteUnlessTheyAreAReferenceOutline) {
  const std::string outline = "{IFCPOLYLINE((<0,0,0>,<2,0,0>,<2,0,3>,<0,0,0>))}";
  const Outcome body = read(wall(outline));
  EXPECT_EQ(body.codes, "no-surface");
  EXPECT_EQ(body.diagnostics.at(0).severity, Severity::note);
  const Model model = open(product(1, "IFCWALL", "$", shape(outline, "Reference")));
  EXPECT_NEAR(build(model.elements({.representation = "Reference"}).at(0)).area, 3, kClose);
}

TEST(Item, EqualShapesInOtherPlacesHaveEqualBodies) {
  EXPECT_EQ(read(wall(block(1, 2, 3))).bodies.at(0).body->fingerprint,
            read(wall(block(1, 2, 3, "<5,6,7>"))).bodies.at(0).body->fingerprint);
}

TEST(Item, AProfileFarOutIsMovedToItsOrigin) {
  const Outcome outcome =
      build(wall("{IFCEXTRUDEDAREASOLID({IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{IFCPOLYLINE(("
                 "<5000000,0>,<5000002,0>,<5000000,2>))})},$,[0,0,1],1)}"));
  EXPECT_EQ(outcome.node<kernel::Extrusion>().profile.regions.at(0).outer.at(0).start, Vec3{});
  EXPECT_TRUE(spans(outcome.box, {5e6, 0, 0}, {5e6 + 2, 2, 1}));
}

TEST(SweptSolid, Extrusions) {
  const Outcome oblique = build(wall("{IFCEXTRUDEDAREASOLID(" + kRing + ",$,[0,3,-4],5)}"));
  EXPECT_NEAR(oblique.volume, 16, kClose);
  EXPECT_TRUE(spans(oblique.box, {2, -1, -4}, {4, 4, 0}));
  EXPECT_EQ(read(wall("{IFCEXTRUDEDAREASOLID(" + kRing + ",$,[1,0,0],5)}")).codes, "degenerate-geometry");
  EXPECT_EQ(read(wall("{IFCEXTRUDEDAREASOLID(" + kRing + ",$,[0,0,0],5)}")).codes, "invalid-direction");
}

TEST(SweptSolid, RevolutionsObeyPappus) {
  const auto turned = [](const std::string& axis, const std::string& angle) {
    return build(
        wall("{IFCREVOLVEDAREASOLID(" + kRing + ",$,{IFCAXIS1PLACEMENT(<0,0,0>," + axis + ")}," + angle + ")}"));
  };
  EXPECT_NEAR(turned("[0,1,0]", "360").volume, 24 * kPi, kClose);
  EXPECT_TRUE(spans(turned("[0,1,0]", "90").box, {0, -1, -4}, {4, 1, 0}));
  EXPECT_TRUE(spans(turned("[0,1,0]", "-90").box, {0, -1, 0}, {4, 1, 4}));
  EXPECT_EQ(turned("[0,0,1]", "90").codes, "invalid-value");
}

TEST(SweptSolid, ASideAHairOverTheAxisLiesOnIt) {
  for (const std::string hair : {"0.000002", "0.00005"}) {
    const std::string corners = fmt::format("<-{0},0>,<2,0>,<1,3>,<{0},3>,<-{0},0>", hair);
    const Outcome pole = build(wall("{IFCREVOLVEDAREASOLID({IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{IFCPOLYLINE((" +
                                    corners + "))})},$,{IFCAXIS1PLACEMENT(<0,0,0>,[0,1,0])},360)}"));
    EXPECT_EQ(pole.codes, "profile-crosses-axis");
    EXPECT_NEAR(pole.volume, 7 * kPi, kClose);
    EXPECT_NEAR(pole.area, kPi * (4 + 1 + 3 * std::sqrt(10)), kClose);
  }
}

TEST(SweptSolid, AProfileAcrossTheAxisIsSplit) {
  const auto turned = [](const std::string& profile, const std::string& angle) {
    return build(
        wall("{IFCREVOLVEDAREASOLID({" + profile + "},$,{IFCAXIS1PLACEMENT(<0,0,0>,[0,1,0])}," + angle + ")}"));
  };
  const Outcome ball = turned("IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,3,1)", "180");
  EXPECT_EQ(ball.codes, "profile-crosses-axis");
  EXPECT_NEAR(ball.volume, 4 * kPi / 3 * (27 - 8), kClose);
  const std::string lopsided = "IFCRECTANGLEPROFILEDEF(.AREA.,$,{IFCAXIS2PLACEMENT2D(<1,0>,$)},4,1)";
  EXPECT_NEAR(turned(lopsided, "90").volume, (9 + 1) * kPi / 4, kClose);
  EXPECT_NEAR(turned(lopsided, "360").volume, 9 * kPi, kClose);
}

TEST(CsgPrimitive, HasItsVolumeAndPlace) {
  const std::vector<std::tuple<std::string, double, Vec3, Vec3>> cases{
      {"IFCBLOCK(#1,1,2,3)", 6, {0, 0, 0}, {1, 2, 3}},
      {"IFCBOUNDINGBOX(<1,1,1>,1,2,3)", 6, {1, 1, 1}, {2, 3, 4}},
      {"IFCRECTANGULARPYRAMID(#1,1,2,3)", 2, {0, 0, 0}, {1, 2, 3}},
      {"IFCRIGHTCIRCULARCONE(#1,3,2)", 4 * kPi, {-2, -2, 0}, {2, 2, 3}},
      {"IFCRIGHTCIRCULARCYLINDER(#1,3,2)", 12 * kPi, {-2, -2, 0}, {2, 2, 3}},
      {"IFCCSGSOLID({IFCSPHERE(#1,3)})", 36 * kPi, {-3, -3, -3}, {3, 3, 3}},
  };
  for (const auto& [text, volume, low, high] : cases) {
    const Outcome outcome = build(wall("{" + text + "}", "#1=IFCAXIS2PLACEMENT3D(<0,0,0>,$,$);"));
    EXPECT_NEAR(outcome.volume, volume, kClose) << text;
    EXPECT_TRUE(spans(outcome.box, low, high)) << text;
  }
}

TEST(Boolean, ThreeOperations) {
  const std::string a = block(2, 2, 2, "<5,5,5>");
  const std::string b = block(2, 2, 2, "<6,6,6>");
  EXPECT_NEAR(build(wall(boolean("DIFFERENCE", a, b))).volume, 7, kClose);
  EXPECT_NEAR(build(wall(boolean("UNION", a, b))).volume, 15, kClose);
  EXPECT_TRUE(spans(build(wall(boolean("INTERSECTION", a, b))).box, {6, 6, 6}, {7, 7, 7}));
}

TEST(Boolean, ThreeHalfSpaces) {
  const auto clipped = [](const std::string& half_space) {
    return build(wall(boolean("DIFFERENCE", block(4, 4, 4), half_space)));
  };
  EXPECT_TRUE(spans(clipped("{IFCHALFSPACESOLID(" + plane_at(1) + ",.T.)}").box, {0, 0, 1}, {4, 4, 4}));
  EXPECT_NEAR(clipped("{IFCBOXEDHALFSPACE(" + plane_at(1) + ",.F.,{IFCBOUNDINGBOX(<0,0,0>,9,9,9)})}").volume, 16,
              kClose);
  const std::string boundary = "{IFCPOLYLINE((<0,0>,<1,0>,<1,-2>,<0,-2>,<0,0>))}";
  EXPECT_NEAR(clipped("{IFCPOLYGONALBOUNDEDHALFSPACE(" + plane_at(1) + ",.F.," + axes("<1,1,3>", "[0,0,1]", "[0,1,0]") +
                      "," + boundary + ")}")
                  .volume,
              64 - 6, kClose);
  EXPECT_EQ(read(wall("{IFCHALFSPACESOLID(" + plane_at(1) + ",.T.)}")).codes, "unsupported-entity");
}

TEST(Boolean, LongChainsBecomeOneNode) {
  std::string chains = "#10000=IFCBLOCK($,1,1,1);#20000=IFCBLOCK($,1,1,1);";
  for (int i = 1; i <= 5000; ++i) {
    chains += fmt::format("#{}=IFCBOOLEANRESULT(.DIFFERENCE.,#{},#10000);", 10000 + i, 9999 + i);
    chains += fmt::format("#{}=IFCBOOLEANRESULT(.UNION.,#10000,#{});", 20000 + i, 19999 + i);
  }
  EXPECT_EQ(read(wall("#15000", chains)).node<kernel::Boolean>().operands.size(), 5001);
  EXPECT_EQ(read(wall("#25000", chains)).node<kernel::Boolean>().operands.size(), 5001);
}

TEST(Boolean, AFaultyCutterLeavesTheHostUncut) {
  const Outcome outcome = build(wall(boolean("DIFFERENCE", block(1, 2, 3), "#77")));
  EXPECT_EQ(outcome.codes, "dangling-reference");
  EXPECT_NEAR(outcome.volume, 6, kClose);
}

TEST(Boolean, CyclesAreReported) {
  for (const std::string operands : {".DIFFERENCE.,#1,#2", ".DIFFERENCE.,#2,#1", ".UNION.,#2,#1"}) {
    EXPECT_EQ(read(wall("#1", "#2=IFCBLOCK($,1,1,1);#1=IFCBOOLEANRESULT(" + operands + ");")).codes,
              "cyclic-reference");
  }
}

TEST(Surface, BoundedOnesAreSheets) {
  const std::string line = "{IFCARBITRARYOPENPROFILEDEF(.CURVE.,$,{IFCPOLYLINE((<2,0>,<2,3>))})}";
  const std::string spline =
      "{IFCBSPLINESURFACEWITHKNOTS(1,1,((<0,0,0>,<0,3,4>),(<2,0,0>,<2,3,4>)),$,$,$,$,(2,2),(2,2),(0,1),(0,2),$)}";
  const std::string cylinder = "{IFCCYLINDRICALSURFACE(" + kOrigin + ",2)}";
  const auto patch = [](const std::string& basis, const std::string& corners) {
    return "{IFCRECTANGULARTRIMMEDSURFACE(" + basis + "," + corners + ",.T.,.T.)}";
  };
  const std::vector<std::pair<std::string, double>> cases{
      {"{IFCCURVEBOUNDEDPLANE(" + plane_at(1) + ",{IFCCIRCLE(" + kOrigin +
           ",2)},({IFCPOLYLINE((<0,0>,<1,0>,<0,1>))}))}",
       4 * kPi - 0.5},
      {"{IFCSURFACEOFLINEAREXTRUSION(" + line + ",$,[0,0,1],2)}", 6},
      {"{IFCSURFACEOFREVOLUTION(" + line + ",$,{IFCAXIS1PLACEMENT(<0,0,0>,[0,1,0])})}", 12 * kPi},
      {"{IFCGEOMETRICSET((<0,0,0>,{IFCSPHERICALSURFACE(" + kOrigin + ",2)}))}", 16 * kPi},
      {"{IFCTOROIDALSURFACE(" + kOrigin + ",3,1)}", 12 * kPi * kPi},
      {spline, 10},
      {patch(spline, "0,1,0.5,2"), 2.5},
      {patch(plane_at(1), "1,1,3,4"), 6},
      {patch(cylinder, "0,1,90,4"), 3 * kPi},
      {patch("{IFCSPHERICALSURFACE(" + kOrigin + ",2)}", "0,0,180,30"), 2 * kPi},
      {"{IFCCURVEBOUNDEDSURFACE(" + cylinder + ",({IFCPCURVE(" + cylinder +
           ",{IFCPOLYLINE((<0,0>,<90,0>,<90,1>,<0,1>,<0,0>))})}),.F.)}",
       kPi},
  };
  for (const auto& [text, area] : cases) EXPECT_NEAR(build(wall(text)).area, area, 1e-5) << text;
  EXPECT_TRUE(spans(build(wall(patch(cylinder, "90,1,180,4"))).box, {-2, 0, 1}, {0, 2, 4}));
}

}  // namespace
}  // namespace ifckernel::testing
