#include "kernel/repair/edge_table.hpp"

#include <gtest/gtest.h>

#include <map>
#include <random>

namespace ifckernel::kernel {
namespace {

TEST(EdgeTable, AgreesWithCountingEachEdge) {
  std::mt19937 random(1);
  int watertight = 0;
  for (int round = 0; round < 2000; ++round) {
    // So few points that edges often cancel, and in some rounds so many faces that buckets are long.
    Polyhedron polyhedron{.points = std::vector<Vec3>(4)};
    const auto point = [&] { return static_cast<Index>(random() % 4); };
    for (int face = 0; face < (round % 10 == 0 ? 60 : 3); ++face)
      polyhedron.add_face(std::array{point(), point(), point()});
    std::map<std::pair<Index, Index>, std::vector<Index>> corners;
    std::map<std::pair<Index, Index>, int> balances;
    for_each_side(polyhedron, [&](Index from, Index to) {
      const Index start = polyhedron.corners[from];
      const Index end = polyhedron.corners[to];
      if (start == end) return;
      corners[std::minmax(start, end)].push_back(from);
      balances[std::minmax(start, end)] += start < end ? 1 : -1;
    });
    const bool is_balanced = std::ranges::all_of(balances, [](const auto& entry) { return entry.second == 0; });
    watertight += is_balanced ? 1 : 0;
    ASSERT_EQ(is_watertight(polyhedron), is_balanced);

    const EdgeTable table(polyhedron);
    ASSERT_EQ(table.branches(),
              std::ranges::any_of(corners, [](const auto& entry) { return entry.second.size() > 2; }));
    std::map<std::pair<Index, Index>, std::vector<Index>> listed;
    table.for_each_edge([&](Index low, std::span<const EdgeTable::Use> uses) {
      std::vector<Index>& own = listed[{low, uses[0].high}] = {};
      for (const EdgeTable::Use& use : uses) own.push_back(use.corner);
    });
    ASSERT_EQ(listed, corners);
  }
  EXPECT_GT(watertight, 100);
}

}  // namespace
}  // namespace ifckernel::kernel
