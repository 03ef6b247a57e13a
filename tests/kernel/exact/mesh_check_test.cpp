#include "kernel/exact/boolean/mesh_check.hpp"

#include <gtest/gtest.h>

#include "kernel/math/transform.hpp"
#include "tests/kernel/exact/shape_checks.hpp"

namespace ifckernel::testing {
namespace {

using namespace kernel;

/// A round tank, 20 m across, with a square shaft 0.2 m wide and 1 m deep.
Boolean tank_with_shaft() {
  return {Boolean::Operation::subtract, {{prism(circle({}, 10), 2)}, block({3, 0, 1}, {3.2, 0.2, 3})}};
}

bool agrees(const std::vector<TopoDS_Shape>& pieces) {
  Context context;
  const Boolean boolean = tank_with_shaft();
  const MeshTolerance mesh_tolerance = MeshTolerance::of({});
  const exact::MeshCheck check(facet_operands(boolean, {}, mesh_tolerance, nullptr, context), mesh_tolerance.deflection,
                               exact::size_of(build(boolean.operands[0].shape).exact.pieces), context);
  return !check.disagreement(pieces, 1e-5);
}

TEST(MeshCheck, PassesTheRightSolid) { EXPECT_TRUE(agrees(build(make_shape(tank_with_shaft())).exact.pieces)); }

TEST(MeshCheck, SeesAMissedCutThatIsSmallerThanTheChordsOfItsHost) {
  EXPECT_FALSE(agrees(build(tank_with_shaft().operands[0].shape).exact.pieces));
}

TEST(MeshCheck, SeesALostHost) { EXPECT_FALSE(agrees({})); }

TEST(MeshCheck, SeesASolidInTheWrongPlace) {
  EXPECT_FALSE(agrees(build(make_shape(tank_with_shaft()), translation({0, 0, 1})).exact.pieces));
}

TEST(FacetedBoolean, StandsInWhereACurvedOperandHasNoExactSolid) {
  const Placed tube{make_shape(Extrusion{{.curves = {circle({2, 2, 0}, 1)}}, {0, 0, 3}}), translation({0, 0, -1})};
  const Built built = build(make_shape(Boolean{Boolean::Operation::subtract, {block({0, 0, 0}, {4, 4, 1}), tube}}));
  EXPECT_EQ(built.codes, (std::vector<std::string>{"closed-up", "boolean-faceted"}));
  EXPECT_TRUE(is_valid(built.shape));
  EXPECT_NEAR(volume_of(built.shape), 16 - kPi, 1e-4 * kTwoPi);
}

}  // namespace
}  // namespace ifckernel::testing
