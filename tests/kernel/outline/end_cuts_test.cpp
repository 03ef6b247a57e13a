#include "kernel/outline/end_cuts.hpp"

#include <gtest/gtest.h>

#include "kernel/math/transform.hpp"
#include "kernel/shape/shape_bounds.hpp"
#include "tests/kernel/outline/loops.hpp"

namespace ifckernel::kernel {
namespace {

Placed prism(Path outline, double from, double to) {
  return {make_shape(Extrusion{{{make_region(std::move(outline))}}, {0, 0, to - from}}), translation({0, 0, from})};
}

std::optional<Placed> post_less(std::vector<Placed> operands, double height = 2) {
  operands.insert(operands.begin(), prism(circle(0, 0, 0.1), 0, height));
  return cut_ends({Boolean::Operation::subtract, std::move(operands)}, 0, {});
}

void expect_extrusion(const std::optional<Placed>& post, double bottom, double top) {
  ASSERT_TRUE(std::holds_alternative<Extrusion>(post.value().shape->node));
  EXPECT_NEAR(bounds(*post).value().low.z, bottom, 1e-12);
  EXPECT_NEAR(bounds(*post).value().high.z, top, 1e-12);
}

TEST(EndCuts, ShortenAPostAtEitherEnd) {
  const Placed below{make_shape(HalfSpace{{7, 7, 0.25}, {0, 0, 1}})};
  expect_extrusion(post_less({prism(rectangle(-1, -1, 1, 1), 3, 1.5), below}), 0.25, 1.5);
  expect_extrusion(post_less({prism(rectangle(-1, -1, 1, 1), -0.5, 1)}, -2), -2, -0.5);
}

TEST(EndCuts, LeaveOtherCuttersWhereTheyWere) {
  const Placed cut = post_less({prism(rectangle(0, 0, 1, 1), 1, 1.2), prism(rectangle(-1, -1, 1, 1), 0, 0.5)}).value();
  const Placed& notch = std::get<Boolean>(cut.shape->node).operands.at(1);
  EXPECT_NEAR((cut.placement * notch.placement).origin.z, 1, 1e-12);
}

TEST(EndCuts, AreNoneThatLeaveSomeOfTheEnd) {
  EXPECT_FALSE(post_less({prism(rectangle(-1, -1, 1, 0.05), 1.5, 3)}));
  EXPECT_FALSE(post_less({prism(rectangle(-1, -1, 1, 1), 1.5, 1.996)}));
  EXPECT_FALSE(post_less({{make_shape(HalfSpace{{0, 0, 1}, {0.6, 0, -0.8}})}}));
}

}  // namespace
}  // namespace ifckernel::kernel
