#include "ifckernel/measure.hpp"

#include <algorithm>

#include "ifckernel/compare.hpp"
#include "tests/converters/sample.hpp"

namespace ifckernel::testing {
namespace {

constexpr double kTight = 1e-8;

/// The parameter says whether the exact shape is measured, or the mesh.
class MeasuresOfFlatShapes : public ::testing::TestWithParam<bool> {
 protected:
  static Measures of(const std::string& items) {
    return GetParam() ? *measure_exact(wall(items)) : *measure(wall(items));
  }
};

std::string tetrahedron(const std::string& faces) {
  return "{IFCTRIANGULATEDFACESET({IFCCARTESIANPOINTLIST3D(((0,0,0),(1,0,0),(0,2,0),(0,0,3)))},$,$,(" + faces + "),$)}";
}

std::string sphere(const std::string& centre) { return "{IFCSPHERE(" + axes(centre) + ",0.5)}"; }

TEST_P(MeasuresOfFlatShapes, Block) {
  const Measures block_measures = of(block(2, 3, 5, "<10,20,30>"));
  EXPECT_TRUE(block_measures.closed);
  EXPECT_NEAR(block_measures.volume, 30, kTight);
  EXPECT_NEAR(block_measures.area, 62, kTight);
  EXPECT_TRUE(spans(block_measures.box, {10, 20, 30}, {12, 23, 35}));
  EXPECT_TRUE(is_near(block_measures.solid.centroid, {11, 21.5, 32.5}));
  const std::array second{30.0 * 4 / 12, 0.0, 0.0, 30.0 * 9 / 12, 0.0, 30.0 * 25 / 12};
  for (std::size_t i = 0; i < second.size(); ++i) EXPECT_NEAR(block_measures.solid.second[i], second[i], kTight) << i;
  // Two faces of 15 at x = 1, and 32 more along which x runs from -1 to 1.
  EXPECT_NEAR(block_measures.surface.second[0], 30 + 32.0 / 3, kTight);
  EXPECT_EQ(block_measures.triangles, GetParam() ? 0U : 12U);
  EXPECT_EQ(block_measures.faceting.distance, 0);
}

// In a simplex, the barycentric coordinates have Dirichlet's distribution, whose central moments are known.
TEST_P(MeasuresOfFlatShapes, Tetrahedron) {
  const Measures measures = of(tetrahedron("(1,3,2),(1,2,4),(2,3,4),(3,1,4)"));
  EXPECT_NEAR(measures.volume, 1, kTight);
  EXPECT_TRUE(is_near(measures.solid.centroid, {0.25, 0.5, 0.75}));
  const std::array second{3, -2, -3, 12, -6, 27};
  for (std::size_t i = 0; i < second.size(); ++i) EXPECT_NEAR(measures.solid.second[i], second[i] / 80.0, kTight) << i;
  const std::array third{3, -2, -3, -4, 6, -9, 24, -12, -18, 81};
  for (std::size_t i = 0; i < third.size(); ++i) EXPECT_NEAR(measures.solid.third[i], third[i] / 480.0, kTight) << i;
}

TEST_P(MeasuresOfFlatShapes, OpenSurfaceHasNoVolume) {
  const Measures measures = of(tetrahedron("(1,3,2)"));
  EXPECT_FALSE(measures.closed);
  EXPECT_EQ(measures.volume, 0);
  EXPECT_NEAR(measures.area, 1, kTight);
  EXPECT_TRUE(is_near(measures.surface.centroid, {1.0 / 3, 2.0 / 3, 0}));
}

TEST_P(MeasuresOfFlatShapes, MapCoordinatesCostNoDigits) {
  const Measures measures = of(block(2, 3, 5, "<2600000,9200000,400>"));
  EXPECT_NEAR(measures.volume, 30, kTight);
  EXPECT_NEAR(measures.solid.second[0], 10, kClose);
  EXPECT_NEAR(measures.solid.third[6], 0, kClose);
}

TEST_P(MeasuresOfFlatShapes, ItemsAddUp) {
  const Measures measures = of(block(1, 1, 1) + "," + block(3, 1, 1, "<5,0,0>"));
  EXPECT_NEAR(measures.volume, 4, kTight);
  EXPECT_NEAR(measures.solid.centroid.x, (0.5 + 3 * 6.5) / 4, kTight);
}

INSTANTIATE_TEST_SUITE_P(MeshAndExact, MeasuresOfFlatShapes, ::testing::Bool());

TEST(ExactMeasures, Sphere) {
  const Measures measures = *measure_exact(wall(sphere("<1,2,3>")));
  EXPECT_NEAR(measures.volume, kPi / 6, kTight);
  EXPECT_NEAR(measures.area, kPi, kTight);
  EXPECT_TRUE(spans(measures.box, {0.5, 1.5, 2.5}, {1.5, 2.5, 3.5}));
  EXPECT_NEAR(measures.solid.second[3], kPi / 6 * 0.25 / 5, kTight);
  EXPECT_NEAR(measures.surface.second[5], kPi * 0.25 / 3, kTight);
}

// Along a cone's axis, the volume has the distribution Beta(1, 3).
TEST(ExactMeasures, Cone) {
  const Measures measures = *measure_exact(wall("{IFCRIGHTCIRCULARCONE(" + axes("<0,0,0>") + ",2,1)}"));
  const double volume = 2 * kPi / 3;
  EXPECT_NEAR(measures.volume, volume, kTight);
  EXPECT_NEAR(measures.area, kPi * (1 + std::sqrt(5)), kTight);
  EXPECT_TRUE(is_near(measures.solid.centroid, {0, 0, 0.5}));
  EXPECT_NEAR(measures.solid.second[5], volume * 4 * 3 / 80, kTight);
  EXPECT_NEAR(measures.solid.third[9], volume * 8 / 160, kTight);
}

TEST(MeshMeasures, FacetingBoundsTheErrorOnASphere) {
  for (const double deflection : {0.01, 0.001}) {
    const Measures measures = *measure(wall(sphere("<0,0,0>")), {.deflection = deflection});
    EXPECT_NEAR(measures.volume, kPi / 6, measures.faceting.volume);
    EXPECT_NEAR(measures.area, kPi, measures.faceting.area);
    EXPECT_LE(measures.faceting.volume, kPi * deflection);
  }
}

TEST(MeshMeasures, InvalidOptionsAreADiagnostic) {
  const Result<Measures> result = measure(wall(block(1, 1, 1)), {.deflection = -1});
  EXPECT_FALSE(result);
  EXPECT_EQ(result.diagnostics.at(0).code, "invalid-option");
}

TEST(Baselines, ReadBackAsTheyWereWritten) {
  const Baseline baseline = measure(find_models({"examples/models/pavilion.ifc"}));
  ASSERT_TRUE(baseline.complete());
  EXPECT_TRUE(std::ranges::is_sorted(baseline.models.at(0).elements, {}, &MeasuredElement::global_id));
  const Baseline stored = parse_baseline(to_json(baseline));
  EXPECT_EQ(to_json(stored), to_json(baseline));
  EXPECT_TRUE(compare(stored, baseline, {.distance = 0}).changes.empty());
}

}  // namespace
}  // namespace ifckernel::testing
