#include "kernel/polygon/triangulate.hpp"

#include <gtest/gtest.h>

#include "kernel/polygon/simple.hpp"

#include <map>
#include <numbers>
#include <random>

namespace ifckernel::kernel {
namespace {

using Loops = std::vector<std::vector<Vec2>>;

struct Covered {
  bool simple = false;
  double area = 0;  ///< Unsigned, so that overlaps and inverted triangles show.
  std::size_t triangles = 0;
};

/// Also checks the guarantee: the triangles' edges cancel but for the loops' own.
Covered cover(const Loops& loops) {
  std::vector<Vec2> points;
  std::vector<Index> starts{0};
  std::map<std::pair<Index, Index>, int> balance;
  const auto walk = [&](Index from, Index to, int sign) { balance[std::minmax(from, to)] += from < to ? sign : -sign; };
  for (const std::vector<Vec2>& loop : loops) {
    for (Index i = 0; i < loop.size(); ++i) walk(starts.back() + i, starts.back() + (i + 1) % loop.size(), -1);
    points.insert(points.end(), loop.begin(), loop.end());
    starts.push_back(static_cast<Index>(points.size()));
  }
  std::vector<Triangle> triangles;
  Covered covered{triangulate(points, starts, triangles), 0, triangles.size()};
  for (const Triangle& t : triangles) {
    for (std::size_t k = 0; k < 3; ++k) walk(t[k], t[(k + 1) % 3], 1);
    covered.area += std::abs(cross(points.at(t[1]) - points.at(t[0]), points.at(t[2]) - points.at(t[0]))) / 2;
  }
  EXPECT_EQ(std::count_if(balance.begin(), balance.end(), [](const auto& edge) { return edge.second != 0; }), 0);
  return covered;
}

const std::vector<Vec2> kSquare{{0, 0}, {4, 0}, {4, 4}, {0, 4}};

TEST(Triangulate, KeepsPointsInLineWithoutFlatTriangles) {
  const Covered covered = cover({{{0, 0}, {1, 0}, {2, 0}, {4, 0}, {4, 2}, {4, 4}, {0, 4}, {0, 1}}});
  EXPECT_EQ(covered.area, 16);
  EXPECT_EQ(covered.triangles, 6);
}

TEST(Triangulate, CoversAConcaveLoop) {
  EXPECT_EQ(cover({{{0, 0}, {5, 0}, {5, 3}, {4, 3}, {4, 1}, {1, 1}, {1, 3}, {0, 3}}}).area, 9);
}

TEST(Triangulate, TakesRepeatedPoints) {
  EXPECT_EQ(cover({{{0, 0}, {4, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 0}}}).area, 16);
}

TEST(Triangulate, LeavesHolesOpenThatTouchEachOtherAndTheOutline) {
  const Covered covered =
      cover({kSquare, {{1, 1}, {1, 2}, {2, 2}, {2, 1}}, {{2, 2}, {2, 3}, {3, 3}, {3, 2}}, {{3, 1}, {4, 1}, {3, 0.5}}});
  EXPECT_TRUE(covered.simple);
  EXPECT_EQ(covered.area, 16 - 1 - 1 - 0.25);
}

TEST(Triangulate, FollowsAKeyholeCut) {
  EXPECT_EQ(cover({{{0, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 0}, {1, 1}, {1, 3}, {3, 3}, {3, 1}, {1, 1}}}).area, 12);
}

TEST(Triangulate, ForgivesAHoleThatRoundingPushedAcrossTheOutline) {
  const Covered covered = cover({kSquare, {{2, -1e-12}, {1, 1}, {3, 1}}});
  EXPECT_TRUE(covered.simple);
  EXPECT_NEAR(covered.area, 15, 1e-9);
}

TEST(Triangulate, TellsOfLoopsThatCross) { EXPECT_FALSE(cover({{{0, 0}, {4, 4}, {4, 0}, {0, 4}}}).simple); }

TEST(Triangulate, CoversAStarOfTwentyThousandPoints) {
  constexpr int kCount = 20'000;
  const double step = 2 * std::numbers::pi / kCount;
  std::vector<Vec2> star;
  star.reserve(kCount);
  for (int i = 0; i < kCount; ++i) star.push_back(Vec2{std::cos(i * step), std::sin(i * step)} * (i % 2 == 0 ? 10 : 9));
  const Covered covered = cover({star});
  EXPECT_NEAR(covered.area, kCount * 10 * 9 * std::sin(step) / 2, 1e-7);
  EXPECT_EQ(covered.triangles, kCount - 2);
}

TEST(Triangulate, KeepsItsGuaranteeOnScribbles) {
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    Loops loops(1 + random() % 3);
    for (std::vector<Vec2>& loop : loops) {
      loop.resize(3 + random() % 20);
      for (Vec2& point : loop) point = Vec2{static_cast<double>(random() % 6), static_cast<double>(random() % 6)} * 0.1;
    }
    cover(loops);
  }
}

TEST(Simple, SeesLoopsThatCrossOrTouch) {
  const auto simple = [](const std::vector<Vec2>& points, const std::vector<Index>& starts) {
    return is_simple(points, starts, 1e-6);
  };
  EXPECT_TRUE(simple({{0, 0}, {1, 0}, {2, 0}, {2, 2}, {1, 1}, {0, 2}}, {0, 6}));
  EXPECT_FALSE(simple({{0, 0}, {2, 2}, {2, 0}, {0, 2}}, {0, 4}));
  EXPECT_FALSE(simple({{0, 0}, {2, 0}, {2, 2}, {1, 1e-7}, {0, 2}}, {0, 5}));
  EXPECT_TRUE(simple({{0, 0}, {9, 0}, {0, 9}, {1, 1}, {1, 2}, {2, 1}}, {0, 3, 6}));
  EXPECT_FALSE(simple({{0, 0}, {9, 0}, {0, 9}, {1, -1}, {1, 2}, {2, 1}}, {0, 3, 6}));
}

}  // namespace
}  // namespace ifckernel::kernel
