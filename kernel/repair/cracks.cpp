// Closes cracks between the faces of a polyhedron: by welding points through a spatial hash, and by splitting border
// edges at the border points that lie on them (T-junctions). A welded point takes the place of the first of its group,
// so no new coordinates arise.

#include "kernel/repair/cracks.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>

#include "kernel/math/disjoint_sets.hpp"
#include "kernel/math/point_pool.hpp"
#include "kernel/repair/edge_table.hpp"
#include "kernel/tolerances/healing.hpp"

namespace ifckernel::kernel {
namespace {

struct Border {
  std::vector<Index> points;  ///< Ascending.
  std::vector<bool> corners;  ///< Whether a border edge starts at each.
};

Border find_border(const Polyhedron& polyhedron) {
  Border border{{}, std::vector<bool>(polyhedron.corner_count())};
  EdgeTable(polyhedron).for_each_edge([&](Index low, std::span<const EdgeTable::Use> uses) {
    if (EdgeTable::is_balanced(uses)) return;
    border.points.insert(border.points.end(), {low, uses[0].high});
    for (const EdgeTable::Use& use : uses) border.corners[use.corner] = true;
  });
  std::ranges::sort(border.points);
  border.points.erase(std::unique(border.points.begin(), border.points.end()), border.points.end());
  return border;
}

/// Finds points beside a segment through whichever coordinate narrows them down most.
class SegmentSearch {
 public:
  SegmentSearch(const std::vector<Vec3>& points, const std::vector<Index>& candidates) : points_(points) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      sorted_[axis] = candidates;
      std::ranges::sort(sorted_[axis], {}, [&](Index i) { return points[i].*kAxes[axis]; });
    }
  }

  /// The points strictly between `from` and `to`, each with its fraction of the way, in order.
  void find(Index from, Index to, double tolerance, std::vector<std::pair<double, Index>>& found) const {
    const Vec3& a = points_[from];
    const Vec3& b = points_[to];
    std::span<const Index> fewest = sorted_[0];
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const auto coordinate = [&](Index i) { return points_[i].*kAxes[axis]; };
      const auto [low, high] = std::minmax(a.*kAxes[axis], b.*kAxes[axis]);
      const std::span<const Index> slab(std::ranges::lower_bound(sorted_[axis], low - tolerance, {}, coordinate),
                                        std::ranges::upper_bound(sorted_[axis], high + tolerance, {}, coordinate));
      if (slab.size() < fewest.size()) fewest = slab;
    }
    found.clear();
    for (const Index i : fewest) {
      const double fraction = dot(points_[i] - a, b - a) / squared_norm(b - a);
      if (i != from && i != to && fraction > 0 && fraction < 1 &&
          squared_norm(lerp(a, b, fraction) - points_[i]) <= tolerance * tolerance) {
        found.emplace_back(fraction, i);
      }
    }
    std::ranges::sort(found);
  }

 private:
  static constexpr std::array kAxes{&Vec3::x, &Vec3::y, &Vec3::z};

  const std::vector<Vec3>& points_;
  std::array<std::vector<Index>, 3> sorted_;
};

/// The corners of a loop that are left without repeats and spikes.
void surviving_corners(const Polyhedron& polyhedron, Index loop, std::vector<Index>& kept) {
  const auto same = [&](Index a, Index b) { return polyhedron.corners[a] == polyhedron.corners[b]; };
  kept.clear();
  for (Index corner = polyhedron.loop_starts[loop]; corner < polyhedron.loop_starts[loop + 1]; ++corner) {
    if (kept.size() >= 2 && same(kept[kept.size() - 2], corner)) {
      kept.pop_back();
    } else if (kept.empty() || !same(kept.back(), corner)) {
      kept.push_back(corner);
    }
  }
  // The same where the loop closes.
  std::size_t first = 0;
  while (kept.size() >= first + 3) {
    if (same(kept[first], kept.back()) || same(kept[first], kept[kept.size() - 2])) {
      kept.pop_back();
    } else if (same(kept[first + 1], kept.back())) {
      ++first;
    } else {
      break;
    }
  }
  kept.erase(kept.begin(), kept.begin() + static_cast<std::ptrdiff_t>(first));
}

bool has_collapsed_corners(const Polyhedron& polyhedron) {
  for (Index loop = 0; loop < polyhedron.loop_count(); ++loop) {
    const std::span<const Index> points = polyhedron.loop(loop);
    if (points.size() < 3) return true;
    Index two_back = points[points.size() - 2];
    Index one_back = points.back();
    for (const Index point : points) {
      if (point == one_back || point == two_back) return true;
      two_back = one_back;
      one_back = point;
    }
  }
  return std::ranges::adjacent_find(polyhedron.face_starts) != polyhedron.face_starts.end();
}

}  // namespace

void weld(Polyhedron& polyhedron, double tolerance) {
  PointPool pool(tolerance, polyhedron.points.size());
  std::vector<Index> numbers(polyhedron.points.size(), kNoIndex);
  for (Index& point : polyhedron.corners) {
    if (numbers[point] == kNoIndex) numbers[point] = pool.insert(polyhedron.points[point]);
    point = numbers[point];
  }
  polyhedron.points = pool.points();
}

bool collapse_short_edges(Polyhedron& polyhedron, double tolerance) {
  DisjointSets sets(polyhedron.points.size());
  bool found = false;
  for_each_side(polyhedron, [&](Index from, Index to) {
    const Index a = polyhedron.corners[from];
    const Index b = polyhedron.corners[to];
    if (a == b || squared_norm(polyhedron.points[a] - polyhedron.points[b]) > tolerance * tolerance) return;
    sets.unite(a, b);
    found = true;
  });
  if (!found) return false;
  for (Index& point : polyhedron.corners) point = sets.find(point);
  return true;
}

bool weld_borders(Polyhedron& polyhedron, double tolerance) {
  const Border border = find_border(polyhedron);
  PointPool pool(tolerance, border.points.size());
  std::vector<Index> firsts;
  std::vector<Index> numbers(polyhedron.points.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  for (const Index point : border.points) {
    const Index pooled = pool.insert(polyhedron.points[point]);
    if (pooled == firsts.size()) firsts.push_back(point);
    numbers[point] = firsts[pooled];
  }
  for (Index& point : polyhedron.corners) point = numbers[point];
  return firsts.size() < border.points.size();
}

double weld_gaps(Polyhedron& polyhedron, double tolerance, const Context& context) {
  const std::vector<Vec3>& points = polyhedron.points;
  std::vector<double> shortest(points.size(), std::numeric_limits<double>::infinity());
  std::vector<Index> valences(points.size());
  for_each_side(polyhedron, [&](Index from, Index to) {
    const std::array ends{polyhedron.corners[from], polyhedron.corners[to]};
    for (const Index end : ends) shortest[end] = std::min(shortest[end], distance(points[ends[0]], points[ends[1]]));
    ++valences[ends[0]];
  });
  // The point with more faces stays, so a loose face comes to its neighbours, and they stay plane.
  std::vector<Index> border = border_points(polyhedron);
  std::ranges::stable_sort(border, std::greater{}, [&](Index point) { return valences[point]; });
  PointPool pool(tolerance, border.size());
  std::vector<Index> firsts;
  std::vector<Index> numbers(points.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  double widest = 0;
  for (const Index point : border) {
    const Index pooled = pool.insert(points[point]);
    if (pooled == firsts.size()) firsts.push_back(point);
    const Index first = firsts[pooled];
    const double gap = distance(points[point], points[first]);
    if (gap > tolerance::kGapPerEdge * std::min(shortest[point], shortest[first])) continue;
    numbers[point] = first;
    widest = std::max(widest, gap);
  }
  for (Index& point : polyhedron.corners) point = numbers[point];
  // A border point may also lie beside the middle of an edge across the same gap.
  if (widest > 0) split_at_t_junctions(polyhedron, std::min(tolerance, 2 * widest), context);
  drop_collapsed_corners(polyhedron);
  return widest;
}

std::vector<Index> border_points(const Polyhedron& polyhedron) { return find_border(polyhedron).points; }

bool split_at_t_junctions(Polyhedron& polyhedron, double tolerance, const Context& context) {
  const Border border = find_border(polyhedron);
  if (border.points.empty()) return false;
  const SegmentSearch search(polyhedron.points, border.points);
  Polyhedron result = without_faces(polyhedron);
  std::vector<std::pair<double, Index>> found;
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    for (Index loop = polyhedron.face_starts[face]; loop < polyhedron.face_starts[face + 1]; ++loop) {
      for_each_side(polyhedron, loop, [&](Index from, Index to) {
        copy_corner(polyhedron, from, result);
        if (!border.corners[from]) return;
        context.checkpoint();
        search.find(polyhedron.corners[from], polyhedron.corners[to], tolerance, found);
        for (const auto& [fraction, point] : found)
          blend_corner(polyhedron, {from, to, to}, {1 - fraction, fraction, 0}, point, result);
      });
      result.end_loop();
    }
    end_face_like(polyhedron, face, result);
  }
  const bool changed = result.corner_count() > polyhedron.corner_count();
  polyhedron = std::move(result);
  return changed;
}

void drop_collapsed_corners(Polyhedron& polyhedron) {
  if (!has_collapsed_corners(polyhedron)) return;
  Polyhedron result = without_faces(polyhedron);
  std::vector<Index> kept;
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    for (Index loop = polyhedron.face_starts[face]; loop < polyhedron.face_starts[face + 1]; ++loop) {
      surviving_corners(polyhedron, loop, kept);
      if (kept.size() < 3) continue;
      for (const Index corner : kept) copy_corner(polyhedron, corner, result);
      result.end_loop();
    }
    if (result.loop_count() > result.face_starts.back()) end_face_like(polyhedron, face, result);
  }
  polyhedron = std::move(result);
}

}  // namespace ifckernel::kernel
