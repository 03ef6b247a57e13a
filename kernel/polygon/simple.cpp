// Sweep and prune: the sides are sorted by their least x, and only those whose boxes overlap are tested against each
// other. A side without length counts as touching.

#include "kernel/polygon/simple.hpp"

#include <algorithm>
#include <vector>

#include "kernel/polygon/segment.hpp"

namespace ifckernel::kernel {
namespace {

struct Side {
  Index from;
  Index to;
  Vec2 low;
  Vec2 high;
};

bool meet(std::span<const Vec2> points, const Side& a, const Side& b, double tolerance) {
  const auto touches = [&](Index corner, const Side& side) {
    if (corner == side.from || corner == side.to) return false;
    return !(norm(offset_from_segment(points[corner], points[side.from], points[side.to])) > tolerance);
  };
  const auto straddles = [&](const Side& side, const Side& line) {
    const Vec2& base = points[line.from];
    const Vec2 along = points[line.to] - base;
    return cross(along, points[side.from] - base) * cross(along, points[side.to] - base) < 0;
  };
  if (touches(a.from, b) || touches(a.to, b) || touches(b.from, a) || touches(b.to, a)) return true;
  return a.to != b.from && b.to != a.from && straddles(a, b) && straddles(b, a);
}

}  // namespace

bool is_simple(std::span<const Vec2> points, std::span<const Index> loop_starts, double tolerance) {
  std::vector<Side> sides;
  sides.reserve(points.size());
  for (std::size_t loop = 1; loop < loop_starts.size(); ++loop) {
    for (Index to = loop_starts[loop - 1], from = loop_starts[loop] - 1; to < loop_starts[loop]; from = to++) {
      const auto [left, right] = std::minmax(points[from].x, points[to].x);
      const auto [bottom, top] = std::minmax(points[from].y, points[to].y);
      sides.push_back({from, to, {left, bottom}, {right + tolerance, top + tolerance}});
    }
  }
  std::ranges::sort(sides, {}, [](const Side& side) { return side.low.x; });
  for (auto a = sides.begin(); a != sides.end(); ++a) {
    for (auto b = a + 1; b != sides.end() && b->low.x <= a->high.x; ++b) {
      if (b->low.y <= a->high.y && a->low.y <= b->high.y && meet(points, *a, *b, tolerance)) return false;
    }
  }
  return true;
}

}  // namespace ifckernel::kernel
