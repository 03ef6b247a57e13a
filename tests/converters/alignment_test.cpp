#include <fmt/core.h>

#include <complex>
#include <functional>

#include "tests/converters/sample.hpp"

namespace ifckernel::testing {
namespace {

using Function = std::function<double(double)>;

/// Where a curve of this curvature gets to from the origin, heading along +x: many small arcs, end to end.
Vec3 march(const Function& curvature, double length) {
  constexpr int kSteps = 100'000;
  const double step = length / kSteps;
  std::complex<double> position;
  double heading = 0;
  for (int i = 0; i < kSteps; ++i) {
    const double turn = curvature((i + 0.5) * step) * step;
    position += std::polar(step, heading + turn / 2);
    heading += turn;
  }
  return {position.real(), position.imag(), 0};
}

std::string plane_axes(const std::string& origin = "<0,0>", const std::string& x = "[1,0]") {
  return fmt::format("{{IFCAXIS2PLACEMENT2D({},{})}}", origin, x);
}

std::string segment(const std::string& placement, double start, double length, const std::string& parent) {
  return fmt::format("{{IFCCURVESEGMENT(.CONTINUOUS.,{},IFCLENGTHMEASURE({}),IFCLENGTHMEASURE({}),{})}}", placement,
                     start, length, parent);
}

std::string curve(const std::string& entity, const std::string& terms) {
  return fmt::format("{{{}({},{})}}", entity, plane_axes(), terms);
}
std::string line() { return "{IFCLINE(<0,0>,{IFCVECTOR([1,0],1.)})}"; }
std::string composite(const std::string& segments) { return fmt::format("{{IFCCOMPOSITECURVE(({}),.F.)}}", segments); }
std::string straight() { return composite(segment(plane_axes(), 0, 1000, line())); }
std::string gradient(const std::string& segments) {
  return fmt::format("{{IFCGRADIENTCURVE(({}),.F.,{},$)}}", segments, straight());
}

Outcome placed_by(const std::string& placement, const std::string& schema = "IFC4X3_ADD2") {
  const std::string data = kProject + product(1, "IFCWALL", placement, shape(block(1, 1, 1)));
  return read(Model::from_memory(ifc_file(data, schema)).elements().at(0));
}

std::string linear_placement(const std::string& along, double distance, const std::string& offsets = "$,$,$",
                             const std::string& directions = "$,$", const std::string& cached = "$") {
  return fmt::format(
      "{{IFCLINEARPLACEMENT($,{{IFCAXIS2PLACEMENTLINEAR({{IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE({}),{},{})}},{}"
      ")}},{})}}",
      distance, offsets, along, directions, cached);
}

Transform frame_at(const std::string& along, double distance, const std::string& offsets = "$,$,$") {
  const Outcome outcome = placed_by(linear_placement(along, distance, offsets));
  EXPECT_EQ(outcome.codes, "");
  return outcome.bodies.at(0).placement;
}

TEST(Alignment, AClothoidFollowsFresnelsIntegralsOverKilometres) {
  // With A = L / sqrt(pi), the end is L times (C(1), S(1)): Abramowitz and Stegun, table 7.7.
  const std::string spiral =
      composite(segment(plane_axes(), 0, 3000, curve("IFCCLOTHOID", fmt::format("{}", 3000 / std::sqrt(kPi)))));
  const Transform end = frame_at(spiral, 3000);
  EXPECT_TRUE(is_near(end.origin, Vec3{0.779893400376823, 0.438259147390355, 0} * 3000));
  EXPECT_TRUE(is_near(end.x_axis, {0, 1, 0}));
}

TEST(Alignment, EachSpiralHasTheCurvatureOfItsTerms) {
  const std::vector<std::pair<std::string, Function>> spirals{
      {curve("IFCCIRCLE", "250."), [](double) { return 1 / 250.0; }},
      {curve("IFCCLOTHOID", "-150."), [](double s) { return -s / (150 * 150); }},
      {curve("IFCCOSINESPIRAL", "-600.,500."), [](double s) { return 1 / 500.0 - std::cos(kPi * s / 100) / 600; }},
      {curve("IFCCOSINE", "-600.,500."), [](double s) { return 1 / 500.0 - std::cos(kPi * s / 100) / 600; }},
      {curve("IFCSINE", "900.,$,$"), [](double s) { return std::sin(kTwoPi * s / 100) / 900; }},
      {curve("IFCSINESPIRAL", "-1900.,170.,800."),
       [](double s) { return 1 / 800.0 + s / (170 * 170) - std::sin(kTwoPi * s / 100) / 1900; }},
      {curve("IFCSECONDORDERPOLYNOMIALSPIRAL", "-120.,100.,$"),
       [](double s) { return s / 1e4 - s * s / std::pow(120, 3); }},
      {curve("IFCTHIRDORDERPOLYNOMIALSPIRAL", "-110.,100.,$,900."),
       [](double s) { return 1 / 900.0 + s * s / 1e6 - std::pow(s / 110, 3) / 110; }},
      {curve("IFCSEVENTHORDERPOLYNOMIALSPIRAL", "-90.,80.,-85.,95.,$,$,$,$"),
       [](double s) {
         return std::pow(s / 95, 4) / 95 - std::pow(s / 85, 5) / 85 + std::pow(s / 80, 6) / 80 -
                std::pow(s / 90, 7) / 90;
       }},
  };
  for (const auto& [parent, curvature] : spirals) {
    EXPECT_TRUE(is_near(frame_at(composite(segment(plane_axes(), 0, 100, parent)), 83).origin, march(curvature, 83)))
        << parent;
  }
}

TEST(Alignment, ASegmentStartsAtItsPlacementWhereverItIsCutAndMayRunBackwards) {
  const std::string easing = composite(segment(plane_axes("<5,7>", "[0,1]"), -60, 60, curve("IFCCLOTHOID", "100.")));
  const Vec3 end = march([](double s) { return (s - 60) / 1e4; }, 60);
  EXPECT_TRUE(is_near(frame_at(easing, 60).origin, {5 - end.y, 7 + end.x, 0}));
  EXPECT_TRUE(
      is_near(frame_at(composite(segment(plane_axes(), 3, -5 * kPi, curve("IFCCIRCLE", "10."))), 5 * kPi).origin,
              {10, -10, 0}));
}

TEST(Alignment, AGradientIsMeasuredInPlanAndOffsetsAreSquareToIt) {
  const Transform at = frame_at(gradient(segment(plane_axes("<0,10>", "[4,3]"), 0, 1250, line())), 40, "2.,5.,$");
  EXPECT_TRUE(is_near(at.origin, {40 - 3, 2, 40 + 4}));
  EXPECT_TRUE(is_near(at.z_axis, {-0.6, 0, 0.8}));
}

TEST(Alignment, VerticalCurvesFollowTheirFormulas) {
  const std::string parabola = curve("IFCPOLYNOMIALCURVE", "(0.,1.),(10.,0.05,-0.0002),$");
  EXPECT_NEAR(frame_at(gradient(segment(plane_axes("<0,10>", "[1,0.05]"), 0, 300, parabola)), 200).origin.z,
              10 + 10 - 8, kClose);
  EXPECT_NEAR(frame_at(gradient(segment(plane_axes("<0,10>"), 0, -400, curve("IFCCIRCLE", "500."))), 300).origin.z,
              10 - 100, kClose);
  const Vec3 on_clothoid = march([](double s) { return s / 9e4; }, 150);
  EXPECT_NEAR(frame_at(gradient(segment(plane_axes(), 0, 200, curve("IFCCLOTHOID", "300."))), on_clothoid.x).origin.z,
              on_clothoid.y, kClose);
}

TEST(Alignment, CantLiftsAndLeansInStepWithItsSegmentsCurvature) {
  const std::string level = gradient(segment(plane_axes(), 0, 1000, line()));
  const std::string canted = fmt::format("{{IFCSEGMENTEDREFERENCECURVE(({},{}),.F.,{},$)}}",
                                         segment(axes("<0,0,0>"), 0, 90, curve("IFCCOSINESPIRAL", "-900.,900.")),
                                         segment(axes("<90,0.08,0>", "[0,0.28,0.96]", "[1,0,0]"), 0, 0, line()), level);
  const Transform at = frame_at(canted, 30);  // (1 - cos 60) / 2 is a quarter.
  EXPECT_TRUE(is_near(at.origin, {30, 0, 0.02}));
  EXPECT_NEAR(at.z_axis.y, std::sin(std::asin(0.28) / 4), kClose);
}

TEST(Alignment, AnOffsetCurveGoesStraightFromValueToValue) {
  const auto value = [](double distance, double left) {
    return fmt::format("{{IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE({}),{},1.,$,#1000001)}}", distance, left);
  };
  const std::string beside =
      fmt::format("{{IFCOFFSETCURVEBYDISTANCES({},({},{}),$)}}", straight(), value(10, 2), value(50, 32));
  EXPECT_TRUE(is_near(frame_at(beside, 5).origin, {5, 2, 1}));
  EXPECT_TRUE(is_near(frame_at(beside, 30).origin, {30, 17, 1}));
  EXPECT_TRUE(is_near(frame_at(beside, 30).x_axis, {0.8, 0.6, 0}));
}

TEST(LinearPlacement, ItsAxesAreRelativeToTheCurve) {
  const std::string north = composite(segment(plane_axes("<0,0>", "[0,1]"), 0, 10, line()));
  EXPECT_TRUE(
      is_near(placed_by(linear_placement(north, 4, "$,$,$", "$,[0,1,0]")).bodies.at(0).placement.x_axis, {-1, 0, 0}));
}

TEST(LinearPlacement, TellsOfAStaleCacheAndOfADistancePastTheEnd) {
  const Outcome stale = placed_by(linear_placement(straight(), 4, "$,$,$", "$,$", axes("<4.01,0,0>")));
  EXPECT_EQ(stale.codes, "cached-position-differs");
  EXPECT_TRUE(is_near(stale.bodies.at(0).placement.origin, {4, 0, 0}));
  EXPECT_EQ(placed_by(linear_placement(straight(), 1001)).codes, "position-past-end");
}

Vec3 on_older_alignment(const std::string& horizontal, const std::string& vertical, const std::string& distance) {
  const std::string along = fmt::format(
      "{{IFCALIGNMENTCURVE({{IFCALIGNMENT2DHORIZONTAL($,({{IFCALIGNMENT2DHORIZONTALSEGMENT($,$,$,{})}}))}},{},$)}}",
      horizontal, vertical.empty() ? "$" : "{IFCALIGNMENT2DVERTICAL((" + vertical + "))}");
  return placed_by(fmt::format("{{IFCLINEARPLACEMENT({},{{IFCDISTANCEEXPRESSION({})}},$,$)}}", along, distance),
                   "IFC4X1")
      .bodies.at(0)
      .placement.origin;
}

TEST(OlderAlignment, EachTransitionCurveBlendsItsCurvatures) {
  const std::vector<std::pair<std::string, Function>> blends{
      {"CLOTHOIDCURVE", [](double u) { return u; }},
      {"BLOSSCURVE", [](double u) { return u * u * (3 - 2 * u); }},
      {"COSINECURVE", [](double u) { return (1 - std::cos(kPi * u)) / 2; }},
      {"SINECURVE", [](double u) { return u - std::sin(kTwoPi * u) / kTwoPi; }},
      {"BIQUADRATICPARABOLA", [](double u) { return u < 0.5 ? 2 * u * u : 1 - 2 * (1 - u) * (1 - u); }},
  };
  const auto transition = [](const std::string& radii, const std::string& kind) {
    return fmt::format("{{IFCTRANSITIONCURVESEGMENT2D(<0,0>,0.,100.,{},.{}.)}}", radii, kind);
  };
  for (const auto& entry : blends) {
    const Vec3 expected = march([&](double s) { return std::lerp(1 / 900.0, -1 / 300.0, entry.second(s / 100)); }, 83);
    EXPECT_TRUE(
        is_near(on_older_alignment(transition("900.,300.,.T.,.F.", entry.first), "", "83.,$,$,$,.T."), expected))
        << entry.first;
  }
  const Vec3 on_cubic = on_older_alignment(transition("$,300.,.T.,.T.", "CUBICPARABOLA"), "", "83.,$,$,$,.T.");
  EXPECT_NEAR(on_cubic.y, std::pow(on_cubic.x, 3) / (6 * 300 * 100), kClose);
  EXPECT_NEAR(on_cubic.x + std::pow(on_cubic.x, 5) / (40 * 9e8), 83, 1e-3);  // The series for its length.
}

TEST(OlderAlignment, HeightsFollowTheirFormulasAndLengthIsInSpaceUnlessToldOtherwise) {
  const std::string plan = "{IFCLINESEGMENT2D(<0,0>,0.,400.)}";
  const std::string slope = "{IFCALIGNMENT2DVERSEGLINE($,$,$,0.,400.,10.,0.75)}";
  EXPECT_TRUE(is_near(on_older_alignment(plan, slope, "50.,$,1.,$,.F."), {40, 0, 41}));
  EXPECT_TRUE(is_near(on_older_alignment(plan, slope, "40.,$,1.,$,.T."), {40, 0, 41}));
  EXPECT_NEAR(
      on_older_alignment(plan, "{IFCALIGNMENT2DVERSEGPARABOLICARC($,$,$,0.,400.,10.,0.05,2500.,.T.)}", "200.,$,$,$,.T.")
          .z,
      12, kClose);
  EXPECT_NEAR(
      on_older_alignment(plan, "{IFCALIGNMENT2DVERSEGCIRCULARARC($,$,$,0.,400.,10.,0.,500.,.F.)}", "300.,$,$,$,.T.").z,
      110, kClose);
}

}  // namespace
}  // namespace ifckernel::testing
