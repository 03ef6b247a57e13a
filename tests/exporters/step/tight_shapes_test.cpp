#include <fmt/core.h>

#include <BRepCheck_Analyzer.hxx>

#include "kernel/exact/solid/solids.hpp"
#include "tests/converters/sample.hpp"
#include "tests/exporters/step/step_reading.hpp"

// Shapes that are easily valid as they are built, and wrong as they are read back.

namespace ifckernel::testing {
namespace {

void expect_read_back(const std::string& item, const std::string& data, double volume, double precision) {
  const TopoDS_Shape solid = through_step(open(kProject + data + product(900, "IFCWALL", "$", shape(item)))).whole;
  EXPECT_TRUE(BRepCheck_Analyzer(solid).IsValid());
  EXPECT_NEAR(kernel::exact::signed_volume(solid) * 1e-9, volume, precision * volume);
}

TEST(TightShapes, AFilletAsTightAsItsDisk) {
  expect_read_back(
      "{IFCSWEPTDISKSOLIDPOLYGONAL({IFCPOLYLINE((<0,0,0>,<0.3,0,0>,<0.3,0.2,0>,<0.3,0.2,0.2>))},0.005,$,$,$,0.005)}",
      "", kPi * 0.005 * 0.005 * (0.7 - (4 - kPi) * 0.005), 1e-4);
}

TEST(TightShapes, ACrescentWhoseArcsMissItsTips) {
  // Between the tips (+-1, 0) mm, a half circle and a flatter arc, which is 0.00005 mm too large.
  constexpr double kShift = 2e-5;
  const double radius = std::hypot(1e-3, kShift);
  const auto arc = [](int id, int from, double y, double z, double r) {
    return fmt::format("#{}=IFCEDGECURVE(#{},#{},{{IFCCIRCLE({},{})}},.T.);", id, from, from + 1,
                       axes(fmt::format("<0,{},{}>", y, z)), r);
  };
  const std::string data =
      "#1=IFCVERTEXPOINT(<0.001,0,0>);#2=IFCVERTEXPOINT(<-0.001,0,0>);#3=IFCVERTEXPOINT(<0.001,0,0.001>);"
      "#4=IFCVERTEXPOINT(<-0.001,0,0.001>);#15=IFCEDGE(#1,#3);#16=IFCEDGE(#2,#4);" +
      arc(11, 1, 0, 0, 1e-3) + arc(12, 1, -kShift, 0, radius + 5e-8) + arc(13, 3, 0, 1e-3, 1e-3) +
      arc(14, 3, -kShift, 1e-3, radius + 5e-8);
  const auto face = [](const std::vector<int>& edges, const std::string& surface, const char* sense) {
    std::string uses;
    for (const int edge : edges)
      uses += fmt::format("{}{{IFCORIENTEDEDGE(*,*,#{},{})}}", uses.empty() ? "" : ",", std::abs(edge),
                          edge > 0 ? ".T." : ".F.");
    return fmt::format("{{IFCADVANCEDFACE(({{IFCFACEBOUND({{IFCEDGELOOP(({}))}},.T.)}}),{{{}}},{})}}", uses, surface,
                       sense);
  };
  const std::string faces =
      face({12, -11}, "IFCPLANE(" + axes("<0,0,0>") + ")", ".F.") + "," +
      face({13, -14}, "IFCPLANE(" + axes("<0,0,0.001>") + ")", ".T.") + "," +
      face({11, 16, -13, -15}, "IFCCYLINDRICALSURFACE(" + axes("<0,0,0>") + ",0.001)", ".T.") + "," +
      face({15, 14, -16, -12}, fmt::format("IFCCYLINDRICALSURFACE({},{})", axes("<0,-0.00002,0>"), radius), ".F.");
  const double segment = radius * radius * std::atan2(1e-3, kShift) - 1e-3 * kShift;
  expect_read_back("{IFCADVANCEDBREP({IFCCLOSEDSHELL((" + faces + "))})}", data, (kPi / 2 * 1e-6 - segment) * 1e-3,
                   1e-3);
}

TEST(TightShapes, APolyhedronWithACavity) {
  const std::string points =
      "{IFCCARTESIANPOINTLIST3D(((0,0,0),(6,0,0),(0,6,0),(0,0,6),(1,1,1),(2,1,1),(1,2,1),(1,1,2)))}";
  expect_read_back("{IFCTRIANGULATEDFACESET(" + points +
                       ",$,.T.,((1,3,2),(1,2,4),(2,3,4),(3,1,4),(5,6,7),(5,8,6),(6,8,7),(7,8,5)),$)}",
                   "", 36 - 1.0 / 6, 1e-9);
}

}  // namespace
}  // namespace ifckernel::testing
