#include <gtest/gtest.h>

#include <BRepPrimAPI_MakeSphere.hxx>
#include <TopoDS.hxx>

#include "kernel/exact/plain_measures.hpp"
#include "kernel/exact/prism_boundary.hpp"
#include "kernel/exact/solid/shell_orientation.hpp"
#include "kernel/math/transform.hpp"
#include "tests/kernel/exact/shape_checks.hpp"

namespace ifckernel::testing {
namespace {

using namespace kernel;

std::vector<boundary::AnyPiece> pieces_of(const Region& region, const Vec3& direction) {
  const Context context;
  return as_any(
      prism_boundary({Profile{{region}}, direction}, {}, nullptr, context).value_or(std::vector<boundary::Piece>{}));
}

TEST(PlainPrism, HasTheMeasuresOfItsFormulaWhicheverWayItLeads) {
  const Context context;
  for (const double height : {2.0, -2.0}) {
    const auto pieces = pieces_of(make_region(rectangle(0, 0, 4, 3), {circle({1, 1}, 0.5)}), {0, 0, height});
    ASSERT_EQ(pieces.size(), 1U);
    const Measures measures = plain_measures(pieces, extremes_of(pieces).box({}), context);
    EXPECT_TRUE(measures.closed);
    EXPECT_NEAR(measures.volume, 2 * (12 - kPi / 4), 1e-9);
    EXPECT_NEAR(measures.area, 2 * (12 - kPi / 4) + 2 * (14 + kPi), 1e-9);
  }
}

TEST(PlainPrism, HasABoxThatFollowsItsArcs) {
  const Box box = extremes_of(pieces_of(make_region(circle({}, 2), {}), {0, 0, 1})).box(translation({10, 0, 0}));
  EXPECT_NEAR(box.low.x, 8, 1e-12);
  EXPECT_NEAR(box.low.y, -2, 1e-12);
  EXPECT_NEAR(box.high.y, 2, 1e-12);
  EXPECT_NEAR(box.high.z, 1, 1e-12);
}

TEST(PlainPrism, IsNotMadeOfACircleThatLeadsSideways) {
  EXPECT_TRUE(pieces_of(make_region(circle({}, 1), {}), {1, 0, 2}).empty());
}

TEST(RoughVolume, IsNegativeForAShellInsideOut) {
  const TopoDS_Shell ball = BRepPrimAPI_MakeSphere(1).Shell();
  const double volume = 4 * kPi / 3;
  EXPECT_NEAR(exact::rough_volume(ball).value_or(0), volume, volume / 20);
  EXPECT_NEAR(exact::rough_volume(TopoDS::Shell(ball.Reversed())).value_or(0), -volume, volume / 20);
}

}  // namespace
}  // namespace ifckernel::testing
