// Triangulates polygons by the cheapest method that is safe: a fan for a convex loop, ear clipping for a small one
// (Meisters, "Polygons have ears", 1975), and a constrained Delaunay triangulation for the rest. Whichever it is, the
// boundary of the triangles is exactly the loops.

#include "kernel/polygon/triangulate.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "kernel/polygon/delaunay.hpp"
#include "kernel/tolerances/curves.hpp"
#include "platform/assertion.hpp"

namespace ifckernel::kernel {
namespace {

/// Up to this size, clipping ears is quicker than setting up a Delaunay triangulation.
constexpr Index kSmallLoop = 32;

/// Whether the way from a over b to c bends left by more than rounding can explain.
bool bends_left(const Vec2& a, const Vec2& b, const Vec2& c) {
  const Vec2 in = b - a;
  const Vec2 out = c - b;
  const double twice_area = cross(in, out);
  return twice_area > 0 &&
         twice_area * twice_area > tolerance::kSliver * tolerance::kSliver * dot(in, in) * dot(out, out);
}

bool is_convex(std::span<const Vec2> loop) {
  int maxima = 0;  // A star bends left everywhere too, but has several maxima of y.
  Vec2 a = loop[loop.size() - 2];
  Vec2 b = loop.back();
  for (const Vec2& c : loop) {
    if (!bends_left(a, b, c)) return false;
    maxima += static_cast<int>(b.y > a.y && c.y <= b.y);
    a = b;
    b = c;
  }
  return maxima == 1;
}

void add_fan(Index first, Index end, std::vector<Triangle>& triangles) {
  for (Index i = first + 1; i + 1 < end; ++i) triangles.push_back({first, i, i + 1});
}

bool is_ear(std::span<const Vec2> loop, std::span<const Index> remaining, const Triangle& ear) {
  const Vec2& a = loop[ear[0]];
  const Vec2& b = loop[ear[1]];
  const Vec2& c = loop[ear[2]];
  if (!bends_left(a, b, c)) return false;
  const double margin = -tolerance::kSliver * dot(a - c, a - c);
  return std::ranges::none_of(remaining, [&](Index i) {
    const Vec2& p = loop[i];
    return cross(a - c, p - c) >= margin && cross(b - a, p - a) >= 0 && cross(c - b, p - b) >= 0 && i != ear[0] &&
           i != ear[1] && i != ear[2];
  });
}

/// Gives up, adding nothing, on anything but a plainly simple loop.
bool clip_ears(std::span<const Vec2> loop, std::vector<Triangle>& triangles) {
  std::array<Index, kSmallLoop> remaining{};
  std::iota(remaining.begin(), remaining.end(), 0);
  const std::size_t before = triangles.size();
  std::size_t count = loop.size();
  for (std::size_t at = 0, misses = 0; count > 2;) {
    const Triangle ear{remaining[at == 0 ? count - 1 : at - 1], remaining[at], remaining[at + 1 == count ? 0 : at + 1]};
    if (is_ear(loop, std::span(remaining).first(count), ear)) {
      triangles.push_back(ear);
      std::copy(remaining.begin() + at + 1, remaining.begin() + count, remaining.begin() + at);
      --count;
      misses = 0;
    } else if (++misses == count) {
      triangles.resize(before);
      return false;
    }
    if (++at >= count) at = 0;
  }
  return true;
}

bool add_triangles(std::span<const Vec2> points, std::span<const Index> loop_starts, std::vector<Triangle>& triangles) {
  const auto count = static_cast<Index>(points.size());
  if (loop_starts.size() == 2) {
    if (count <= 3 || is_convex(points)) {
      add_fan(0, count, triangles);
      return true;
    }
    if (count <= kSmallLoop && clip_ears(points, triangles)) return true;
  }

  const Delaunay delaunay(points, loop_starts);
  if (std::isinf(delaunay.detour())) {
    for (std::size_t i = 0; i + 1 < loop_starts.size(); ++i) add_fan(loop_starts[i], loop_starts[i + 1], triangles);
    return false;
  }
  delaunay.collect(triangles);
  if (delaunay.detour() == 0) return true;
  double squared_extent = 0;
  for (const Vec2& p : points) squared_extent = std::max(squared_extent, dot(p - points[0], p - points[0]));
  return delaunay.detour() <= tolerance::kCrossingArea * squared_extent;
}

/// Whether the directed edges of the triangles, with those of the loops reversed, cancel in pairs.
bool is_bounded_by(std::span<const Triangle> triangles, std::span<const Index> loop_starts) {
  std::vector<std::pair<Index, Index>> ascending;
  std::vector<std::pair<Index, Index>> descending;
  const auto add = [&](Index from, Index to) {
    if (from < to) ascending.emplace_back(from, to);
    if (from > to) descending.emplace_back(to, from);
  };
  for (const Triangle& triangle : triangles) {
    for (std::size_t k = 0; k < 3; ++k) add(triangle[k], triangle[(k + 1) % 3]);
  }
  for (std::size_t loop = 1; loop < loop_starts.size(); ++loop) {
    const Index first = loop_starts[loop - 1];
    const Index end = loop_starts[loop];
    for (Index i = first; i < end; ++i) add(i + 1 < end ? i + 1 : first, i);
  }
  std::ranges::sort(ascending);
  std::ranges::sort(descending);
  return ascending == descending;
}

}  // namespace

bool triangulate(std::span<const Vec2> points, std::span<const Index> loop_starts, std::vector<Triangle>& triangles) {
  const std::size_t before = triangles.size();
  const bool is_free_of_crossings = add_triangles(points, loop_starts, triangles);
  IFCKERNEL_ASSERT(is_bounded_by(std::span(triangles).subspan(before), loop_starts),
                   "the boundary of a triangulation is its loops");
  return is_free_of_crossings;
}

double signed_area(std::span<const Vec2> loop) {
  double twice = 0;
  for (std::size_t i = 1; i + 1 < loop.size(); ++i) twice += cross(loop[i] - loop[0], loop[i + 1] - loop[0]);
  return twice / 2;
}

int winding_number(std::span<const Vec2> loop, const Vec2& point) {
  int winding = 0;
  for (std::size_t i = 0, before = loop.size() - 1; i < loop.size(); before = i++) {
    const Vec2& a = loop[before];
    const Vec2& b = loop[i];
    if ((a.y <= point.y) == (b.y <= point.y)) continue;
    const bool upward = b.y > a.y;
    if ((cross(b - a, point - a) > 0) == upward) winding += upward ? 1 : -1;
  }
  return winding;
}

}  // namespace ifckernel::kernel
