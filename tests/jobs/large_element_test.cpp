#include <fmt/core.h>

#include <cmath>

#include "ifckernel/measure.hpp"
#include "ifckernel/write.hpp"
#include "tests/converters/sample.hpp"

namespace ifckernel::testing {
namespace {

/// The area of a regular polygon of radius 1.
double polygon_area(int sides) { return sides * std::sin(kTwoPi / sides) / 2; }

/// A block over the unit square from z = `low`, whose top has n by n cells and is a plane from z = 1 up to 1 + `rise`.
std::string ground(int n, double low, double rise) {
  std::string points;
  std::string faces;
  const auto at = [n](int i, int j, int level) { return 1 + level + 2 * (i + (n + 1) * j); };
  const auto add_cell = [&](int a, int b, int c, int d) {
    faces += fmt::format(",({0},{1},{2}),({0},{2},{3})", a, b, c, d);
  };
  for (int j = 0; j <= n; ++j) {
    for (int i = 0; i <= n; ++i) {
      points += fmt::format(",({0:.12f},{1:.12f},{2:.12f}),({0:.12f},{1:.12f},{3:.12f})", 1.0 * i / n, 1.0 * j / n, low,
                            1 + rise * i / n);
      if (i == n || j == n) continue;
      add_cell(at(i, j, 1), at(i + 1, j, 1), at(i + 1, j + 1, 1), at(i, j + 1, 1));
      add_cell(at(i, j, 0), at(i, j + 1, 0), at(i + 1, j + 1, 0), at(i + 1, j, 0));
    }
  }
  for (int k = 0; k < n; ++k) {
    add_cell(at(k, 0, 0), at(k + 1, 0, 0), at(k + 1, 0, 1), at(k, 0, 1));
    add_cell(at(k + 1, n, 0), at(k, n, 0), at(k, n, 1), at(k + 1, n, 1));
    add_cell(at(0, k + 1, 0), at(0, k, 0), at(0, k, 1), at(0, k + 1, 1));
    add_cell(at(n, k, 0), at(n, k + 1, 0), at(n, k + 1, 1), at(n, k, 1));
  }
  return "{IFCTRIANGULATEDFACESET({IFCCARTESIANPOINTLIST3D((" + points.substr(1) + "))},$,.T.,(" + faces.substr(1) +
         "),$)}";
}

std::string disc(int sides) {
  std::string points;
  for (int i = 0; i <= sides; ++i)
    points += fmt::format(",({:.12f},{:.12f})", std::cos(kTwoPi * (i % sides) / sides),
                          std::sin(kTwoPi * (i % sides) / sides));
  return "{IFCEXTRUDEDAREASOLID({IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{IFCINDEXEDPOLYCURVE({IFCCARTESIANPOINTLIST2D("
         "(" +
         points.substr(1) + "))},$,$)})},$,[0,0,1],2.)}";
}

void expect_same_on_any_threads(const Model& model, std::string_view format) {
  std::string alone;
  std::string shared;
  EXPECT_TRUE(write_to_memory(model, alone, format, {.run = {.threads = 1}}).complete());
  EXPECT_TRUE(write_to_memory(model, shared, format, {.run = {.threads = 3}}).complete());
  EXPECT_TRUE(alone == shared) << format;
}

void expect_volume_on_any_threads(const std::string& item, double volume) {
  const Element element = wall(item);
  EXPECT_NEAR(measure(element)->volume, volume, 1e-8);
  EXPECT_NEAR(measure_exact(element)->volume, volume, 1e-8);
  for (const char* format : {"glb", "stp"}) expect_same_on_any_threads(element.model(), format);
}

TEST(LargeElement, OfManyTriangles) { expect_volume_on_any_threads(ground(40, 0, 1), 1.5); }

TEST(LargeElement, OfLargeFaces) { expect_volume_on_any_threads(disc(600), 2 * polygon_area(600)); }

TEST(LargeElement, OfLargeOperands) {
  expect_volume_on_any_threads("{IFCBOOLEANRESULT(.DIFFERENCE.," + ground(40, 0, 1) + "," + ground(37, 0.5, 2) + ")}",
                               0.5);
}

TEST(ManyProducts, AreWrittenInTheSameOrderOnAnyThreads) {
  std::string data = "#1=IFCBLOCK(" + axes("<0,0,0>") + ",1.,1.,1.);";
  for (int i = 0; i < 900; ++i)
    data += product(10 + i, "IFCWALL", local_placement("$", axes(fmt::format("<{},0,0>", i))), shape("#1,#1"));
  expect_same_on_any_threads(open(data), "stp");
}

}  // namespace
}  // namespace ifckernel::testing
