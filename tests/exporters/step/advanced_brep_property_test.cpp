#include <gtest/gtest.h>

#include <cstdlib>

#include "ifckernel/model.hpp"
#include "ifckernel/occt.hpp"
#include "kernel/math/vector.hpp"
#include "tests/exporters/step/advanced_brep_text.hpp"
#include "tests/exporters/step/random_solid.hpp"
#include "tests/exporters/step/step_reading.hpp"
#include "tests/kernel/exact/shape_checks.hpp"

namespace ifckernel::testing {
namespace {

/// IFCKERNEL_SEEDS asks for a longer run.
unsigned seed_count() {
  const char* setting = std::getenv("IFCKERNEL_SEEDS");
  return setting != nullptr ? std::stoul(setting) : 4 * kSolidKinds;
}

void expect_same_solid(const TopoDS_Shape& shape, double volume, double precision) {
  ASSERT_FALSE(shape.IsNull());
  EXPECT_EQ(count(shape, TopAbs_SOLID), 1);
  EXPECT_TRUE(is_valid(shape));
  EXPECT_NEAR(volume_of(shape) / volume, 1, precision);
}

void expect_watertight(const Result<Mesh>& mesh, double volume, double slack) {
  ASSERT_TRUE(mesh);
  EXPECT_TRUE(mesh->closed);
  double sum = 0;
  const auto at = [&](std::uint32_t index) { return mesh->positions[index] - mesh->positions[0]; };
  for (const auto& [a, b, c] : mesh->triangles) sum += dot(at(a), cross(at(b), at(c))) / 6;
  EXPECT_NEAR(sum, volume, slack);
}

class AdvancedBrepProperty : public ::testing::TestWithParam<unsigned> {};

TEST_P(AdvancedBrepProperty, GivesTheSolidThatWasWritten) {
  std::mt19937 chance(GetParam());
  const TopoDS_Shape original = random_solid(GetParam() % kSolidKinds, chance);
  const double volume = volume_of(original);
  const double area = area_of(original);
  const MeshOptions options{.deflection = std::sqrt(area) / 1000};
  for (const bool with_seams : {true, false}) {
    SCOPED_TRACE(with_seams ? "with seams" : "without seams");
    const Model model = Model::from_memory(advanced_brep_text(original, with_seams, chance));
    const Element element = model.elements().at(0);

    const Result<TopoDS_Shape> exact = to_occt(element);
    for (const Diagnostic& diagnostic : exact.diagnostics) {
      EXPECT_EQ(diagnostic.code, "tolerance-raised") << diagnostic.message;
    }
    ASSERT_TRUE(exact);
    expect_same_solid(*exact, volume, 1e-6);
    expect_watertight(tessellate(*exact, options), volume, options.deflection * area);
    expect_watertight(element.mesh(options), volume, options.deflection * area);

    SCOPED_TRACE("read back from STEP");
    expect_same_solid(through_step(model).whole, volume * 1e9, 1e-4);
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, AdvancedBrepProperty, ::testing::Range(0U, seed_count()));
INSTANTIATE_TEST_SUITE_P(WideLune, AdvancedBrepProperty, ::testing::Values(147U));

}  // namespace
}  // namespace ifckernel::testing
