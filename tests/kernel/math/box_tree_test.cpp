#include "kernel/math/box_tree.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace ifckernel::kernel {
namespace {

TEST(BoxTree, FindsTheSameBoxesAsTryingThemAll) {
  std::mt19937 random(1);
  const auto any_box = [&](const Vec3& origin) {
    const auto any = [&](unsigned most) { return static_cast<double>(random() % most); };
    const Vec3 low = origin + Vec3{any(40), any(40), any(5)};
    return random() % 20 == 0 ? Box{} : Box{low, low + Vec3{any(6), any(6), any(3)}};
  };
  for (const std::size_t count : {0, 1, 23, 24, 25, 1000}) {
    for (const Vec3& origin : {Vec3{}, Vec3{5e6, -3e5, 100}}) {
      std::vector<Box> boxes(count);
      std::ranges::generate(boxes, [&] { return any_box(origin); });
      const BoxTree tree(boxes);
      for (int round = 0; round < 50; ++round) {
        const Box box = any_box(origin);
        std::vector<Index> expected;
        for (Index i = 0; i < count; ++i) {
          if (overlap(boxes[i], box)) expected.push_back(i);
        }
        std::vector<Index> found;
        tree.for_each_overlap(box, [&](Index i) { found.push_back(i); });
        std::ranges::sort(found);
        EXPECT_EQ(found, expected);
      }
    }
  }
}

}  // namespace
}  // namespace ifckernel::kernel
