#include "converters/curves/curve.hpp"
#include "model/model_data.hpp"
#include "tests/converters/sample.hpp"

namespace ifckernel::testing {
namespace {

/// What a fillet of radius 1 takes from a square corner.
constexpr double kSpandrel = 1 - kPi / 4;

Outcome extruded(const std::string& profile, const std::string& more = "") {
  return build(wall("{IFCEXTRUDEDAREASOLID({" + profile + "},$,[0,0,1],1)}", more));
}

Outcome within(const std::string& curve, const std::string& more = "") {
  return extruded("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$," + curve + ")", more);
}

std::string segment(const std::string& curve, const std::string& sense = ".T.") {
  return "{IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.," + sense + "," + curve + ")}";
}

std::string line(const std::string& points) { return segment("{IFCPOLYLINE((" + points + "))}"); }
std::string composite(const std::string& segments) { return "{IFCCOMPOSITECURVE((" + segments + "),.F.)}"; }

const std::string kCircle = "{IFCCIRCLE({IFCAXIS2PLACEMENT2D(<0,0>,$)},2)}";

std::string arc(const std::string& from, const std::string& to, const std::string& sense = ".T.") {
  return "{IFCTRIMMEDCURVE(" + kCircle + ",(IFCPARAMETERVALUE(" + from + ")),(IFCPARAMETERVALUE(" + to + "))," + sense +
         ",.PARAMETER.)}";
}

TEST(Profile, ParameterizedOnesHaveTheirAreaAndAreCentred) {
  struct Case {
    std::string text;
    double area;
    double half_width;
    double half_depth;
  };
  const std::vector<Case> cases{
      {"IFCRECTANGLEPROFILEDEF(.AREA.,$,$,4,6)", 24, 2, 3},
      {"IFCROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,$,4,6,2)", 8 + 4 * kPi, 2, 3},
      {"IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,6,8,1,1,2)", 24 - 12 * kSpandrel, 3, 4},
      {"IFCCIRCLEPROFILEDEF(.AREA.,$,$,2)", 4 * kPi, 2, 2},
      {"IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,2,1)", 3 * kPi, 2, 2},
      {"IFCELLIPSEPROFILEDEF(.AREA.,$,$,1,3)", 3 * kPi, 1, 3},
      {"IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,6,2,4,1)", 16, 3, 2},
      {"IFCISHAPEPROFILEDEF(.AREA.,$,$,10,20,2,3,2,1,$)", 88 + 12 * kSpandrel, 5, 10},
      // The slope adds as much inside the quarter point as it takes outside, less the part within the web.
      {"IFCISHAPEPROFILEDEF(.AREA.,$,$,10,20,2,3,$,$,10)", 88 - 8 * std::tan(kPi / 18), 5, 10},
      {"IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,$,10,20,2,3,$,6,2,1,$,$,$,$)", 72 + 2 * kSpandrel, 5, 10},
      {"IFCLSHAPEPROFILEDEF(.AREA.,$,$,12,8,2,2,1,$)", 36 + 2 * kSpandrel, 4, 6},
      {"IFCTSHAPEPROFILEDEF(.AREA.,$,$,12,10,2,3,2,1,1,$,$)", 48 + 4 * kSpandrel, 5, 6},
      {"IFCUSHAPEPROFILEDEF(.AREA.,$,$,20,8,2,3,2,1,$)", 76 + 6 * kSpandrel, 4, 10},
      {"IFCUSHAPEPROFILEDEF(.AREA.,$,$,20,8,2,3,$,$,10)", 76 - 12 * std::tan(kPi / 18), 4, 10},
      {"IFCCSHAPEPROFILEDEF(.AREA.,$,$,20,10,1,4,1)", 44 - 12 * kSpandrel, 5, 10},
      {"IFCZSHAPEPROFILEDEF(.AREA.,$,$,20,8,2,3,2,1)", 76 + 6 * kSpandrel, 7, 10},
      {"IFCCRANERAILFSHAPEPROFILEDEF(.AREA.,$,$,10,6,$,3,2,2,1,2)", 36, 3, 5},
      {"IFCCRANERAILASHAPEPROFILEDEF(.AREA.,$,$,10,12,$,6,3,2,2,6,1,2,3)", 49, 6, 5},
  };
  for (const auto& [text, area, x, y] : cases) {
    const Outcome outcome = extruded(text);
    EXPECT_NEAR(outcome.volume / area, 1, kClose) << text;
    EXPECT_TRUE(spans(outcome.box, {-x, -y, 0}, {x, y, 1})) << text;
    EXPECT_EQ(outcome.codes, "") << text;
  }
}

TEST(Profile, ImpossibleDimensionsAreReported) {
  EXPECT_EQ(extruded("IFCISHAPEPROFILEDEF(.AREA.,$,$,10,20,12,3)").codes, "invalid-value");
  EXPECT_EQ(extruded("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0,1)").codes, "invalid-value");
  const Outcome shrunk = extruded("IFCROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,$,2,2,5)");
  EXPECT_EQ(shrunk.codes, "radius-reduced");
  EXPECT_NEAR(shrunk.volume, kPi, kClose);
}

TEST(Profile, DerivedMirroredAndCompositeOnes) {
  const std::string placed = "{IFCRECTANGLEPROFILEDEF(.AREA.,$,{IFCAXIS2PLACEMENT2D(<5,0>,[0,1])},4,2)}";
  EXPECT_TRUE(spans(extruded("IFCMIRROREDPROFILEDEF(.AREA.,$," + placed + ",*,$)").box, {-6, -2, 0}, {-4, 2, 1}));
  const Outcome derived = extruded("IFCDERIVEDPROFILEDEF(.AREA.,$," + placed +
                                   ",{IFCCARTESIANTRANSFORMATIONOPERATOR2DNONUNIFORM([-1,0],$,<0,1>,2,3)},$)");
  EXPECT_TRUE(spans(derived.box, {-12, -5, 0}, {-8, 7, 1}));
  const Outcome both =
      extruded("IFCCOMPOSITEPROFILEDEF(.AREA.,$,(" + placed + ",{IFCCIRCLEPROFILEDEF(.AREA.,$,$,1)}),$)");
  EXPECT_NEAR(both.volume, 8 + kPi, kClose);
}

TEST(Profile, VoidsAndCentreLines) {
  const std::string square = "{IFCPOLYLINE((<-3,-3>,<-3,3>,<3,3>,<3,-3>))}";
  EXPECT_NEAR(extruded("IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$," + square + ",(" + kCircle + "))").volume,
              36 - 4 * kPi, kClose);
  EXPECT_NEAR(extruded("IFCCENTERLINEPROFILEDEF(.AREA.,$," + square + ",0.5)").volume, 9, kClose);
  EXPECT_NEAR(extruded("IFCCENTERLINEPROFILEDEF(.AREA.,$," + arc("0", "90") + ",0.5)").volume, kPi / 2, kClose);
  EXPECT_NEAR(extruded("IFCCENTERLINEPROFILEDEF(.AREA.,$," + kCircle + ",0.5)").volume, 2 * kPi, kClose);
  EXPECT_NEAR(extruded("IFCARBITRARYOPENPROFILEDEF(.CURVE.,$," + square + ")").area, 18, kClose);
}

TEST(Profile, ACurveOutsideThePlaneIsProjected) {
  const Outcome outcome = within("{IFCPOLYLINE((<0,0,1>,<2,0,1>,<0,2,3>))}");
  EXPECT_EQ(outcome.codes, "profile-flattened");
  EXPECT_NEAR(outcome.volume, 2, kClose);
}

TEST(Curve, TrimmedConicsFollowSenseAndUnit) {
  EXPECT_NEAR(within(arc("0", "90")).volume, kPi - 2, kClose);
  EXPECT_NEAR(within(arc("0", "90", ".F.")).volume, 3 * kPi + 2, kClose);
  EXPECT_NEAR(within(arc("315", "45")).volume, kPi - 2, kClose);
  EXPECT_NEAR(within(arc("675", "765")).volume, kPi - 2, kClose);
  EXPECT_NEAR(within(arc("0", "360.00001")).volume, 4 * kPi, kClose);
  EXPECT_NEAR(within("{IFCTRIMMEDCURVE(" + kCircle + ",(<0,2>,IFCPARAMETERVALUE(1)),(<2,0>),.F.,.CARTESIAN.)}").volume,
              kPi - 2, kClose);
  const std::string ellipse = "{IFCELLIPSE({IFCAXIS2PLACEMENT2D(<0,0>,$)},1,3)}";
  EXPECT_TRUE(spans(within("{IFCTRIMMEDCURVE(" + ellipse + ",(0),(180),.T.,.PARAMETER.)}").box, {-1, 0, 0}, {1, 3, 1}));
}

TEST(Curve, PointsShowThatTrimsAreInTheWrongUnit) {
  const auto to = [](const std::string& angle) {
    return within("{IFCTRIMMEDCURVE(" + kCircle + ",(IFCPARAMETERVALUE(0),<2,0>),(IFCPARAMETERVALUE(" + angle +
                  "),<0,2>),.T.,.PARAMETER.)}");
  };
  EXPECT_NEAR(to("1.57079632679").volume, kPi - 2, kClose);
  EXPECT_NE(to("1.57079632679").codes.find("trim-in-wrong-unit"), std::string::npos);
  EXPECT_NEAR(to("180").volume, 2 * kPi, kClose);  // No unit explains this point, so the master holds.
}

TEST(Curve, IndexedArcsSplinesAndOffsets) {
  const std::string points = "{IFCCARTESIANPOINTLIST2D(((0,0),(2,0),(3,1),(2,2),(0,2)))}";
  const auto indexed = [&](const std::string& segments) {
    return within("{IFCINDEXEDPOLYCURVE(" + points + "," + segments + ",$)}");
  };
  EXPECT_NEAR(indexed("$").volume, 5, kClose);
  EXPECT_NEAR(indexed("(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,4)),IFCLINEINDEX((4,5,1)))").volume, 4 + kPi / 2, kClose);
  EXPECT_EQ(indexed("(IFCLINEINDEX((0,1,2)))").codes, "index-out-of-range");
  // A parabola takes two thirds of its control triangle.
  EXPECT_NEAR(within("{IFCBSPLINECURVEWITHKNOTS(2,(<0,0>,<1,3>,<2,0>),$,$,$,(3,3),(0,1),$)}").volume, 2, kClose);
  EXPECT_NEAR(within("{IFCBEZIERCURVE(2,(<0,0>,<1,3>,<2,0>),$,$,$)}").volume, 2, kClose);
  EXPECT_EQ(within("{IFCBSPLINECURVEWITHKNOTS(2,(<0,0>,<1,3>,<2,0>),$,$,$,(3,1,3),(0,1,2),$)}").codes,
            "invalid-spline");
  EXPECT_EQ(within("{IFCBSPLINECURVEWITHKNOTS(99,(<0,0>,<1,3>),$,$,$,(3,3),(0,1),$)}").codes, "limit-exceeded");
  EXPECT_NEAR(within("{IFCOFFSETCURVE2D(" + kCircle + ",1,.F.)}").volume, kPi, kClose);
  EXPECT_NEAR(within("{IFCOFFSETCURVE2D({IFCPOLYLINE((<0,0>,<2,0>,<2,2>,<0,2>,<0,0>))},-1,.F.)}").volume, 16, kClose);
}

TEST(Curve, CompositeCurvesAreHealed) {
  const std::string quarter = segment(arc("0", "90"));
  const Outcome sound =
      within(composite(quarter + "," + segment("{IFCPOLYLINE((<0,0>,<0,2>))}", ".F.") + "," + line("<0,0>,<2,0>")));
  EXPECT_NEAR(sound.volume, kPi, kClose);
  EXPECT_EQ(sound.codes, "");
  const Outcome shuffled = within(composite(quarter + "," + line("<2,0>,<0,0>") + "," + line("<0,2>,<0,0>")));
  EXPECT_NEAR(shuffled.volume, kPi, kClose);
  EXPECT_EQ(shuffled.codes, "segments-reordered");
  const Outcome gap = within(composite(quarter + "," + line("<0,2.0001>,<0,0>,<2,0>")));
  EXPECT_NEAR(gap.volume, kPi, kClose);
  EXPECT_EQ(gap.codes, "curve-gap");
}

TEST(Curve, CyclesAndExponentialNestingAreRefused) {
  EXPECT_EQ(within("#1", "#1=IFCOFFSETCURVE2D(#1,1,.F.);").codes, "cyclic-reference");
  std::string doubling = "#1=IFCPOLYLINE((<0,0>,<1,0>,<0,1>,<0,0>));";
  for (int id = 2; id <= 60; ++id) {
    const std::string half = segment("#" + std::to_string(id - 1));
    doubling.append("#")
        .append(std::to_string(id))
        .append("=IFCCOMPOSITECURVE((")
        .append(half)
        .append(",")
        .append(half)
        .append("),.F.);");
  }
  const std::string solid = "{IFCEXTRUDEDAREASOLID({IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#60)},$,[0,0,1],1)}";
  EXPECT_EQ(read(wall(solid, doubling, {.instances = 1000})).codes, "limit-exceeded");
  EXPECT_EQ(read(wall(solid, doubling, {.reference_depth = 10})).codes, "limit-exceeded");
}

TEST(Curve, SweepParametersCountSegmentsAndAngles) {
  const std::string curve = composite(line("<2,-5>,<2,-1>,<2,0>") + "," + segment(arc("0", "90")));
  const Model model = open("#1=IFCSWEPTDISKSOLID(" + curve + ",1,$,0.5,47);#2=IFCSWEPTDISKSOLID(" + curve +
                           ",1,$,1,360);#3=IFCPOLYLINE((<0,0>,<0,0>,<1,0>));");
  const converters::SourceModel& data = model.item(1).source().model->source;
  kernel::Context context;
  converters::Reader reader(data, context);
  const auto length_of = [&](EntityId id) {
    using schema::Attr;
    const schema::Entity sweep = data.file.find(id);
    return length(
        read_path_between(reader, sweep[Attr::Directrix].entity(), sweep[Attr::StartParam], sweep[Attr::EndParam]));
  };
  EXPECT_NEAR(length_of(1), 3 + kPi / 2, kClose);
  EXPECT_TRUE(context.findings().empty());
  EXPECT_NEAR(length_of(2), 1 + kPi, kClose);
  EXPECT_EQ(context.findings().at(0).code.name, "parameter-out-of-range");
  EXPECT_EQ(read_curve_points(reader, data.file.find(3)).size(), 3);
}

}  // namespace
}  // namespace ifckernel::testing
