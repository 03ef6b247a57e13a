// Finds cracks that are too narrow for the grid. A point that can see into a basin belongs to it, and every other point
// to the basin that is nearest along the edges of the triangles (Dijkstra's method, from all at once). The surface
// leads from one room to another only where the air does. So an edge between two basins lies on a way through a crack
// or an opening, and the shortest paths from its ends show the rest of that way.

#include "kernel/unite/frontier.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <queue>

#include "kernel/repair/face_polygon.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/unions.hpp"
#include "kernel/unite/nested_shells.hpp"

namespace ifckernel::kernel {

Frontier::Frontier(const FaceIndex& surface, const AirBasins& basins, const Context& context)
    : surface_(surface), points_(surface.polyhedron().points), reached_(points_.size()) {
  add_spokes(context);
  spread(basins, context);
}

std::vector<Passage> Frontier::passages() const {
  std::vector<Passage> passages;
  for (const Spoke& spoke : spokes_) {
    const Reached& from = reached_[spoke.from];
    const Reached& to = reached_[spoke.to];
    if (from.basin >= to.basin || to.basin == kNoIndex) continue;
    const double edge = distance(points_[spoke.from], points_[spoke.to]);
    const double length = from.way + edge + to.way;
    const Vec3 place = lerp(points_[spoke.from], points_[spoke.to], edge > 0 ? (length / 2 - from.way) / edge : 0);
    passages.push_back({{from.basin, to.basin}, {spoke.from, spoke.to}, place, length, spoke.face});
  }
  return passages;
}

std::vector<Step> Frontier::steps_of(std::span<const Passage> passages) const {
  std::vector<Step> steps;
  const auto add = [&](Index from, Index to) {
    for (const Spoke& spoke : spokes_of(from)) {
      if (spoke.to == to || spoke.before == to) steps.push_back({from, to, spoke.face});
    }
  };
  std::vector<bool> is_traced(points_.size());
  for (const Passage& passage : passages) {
    add(passage.points[0], passage.points[1]);
    for (Index point : passage.points) {
      for (; reached_[point].through != kNoIndex && !is_traced[point]; point = reached_[point].through) {
        is_traced[point] = true;
        add(point, reached_[point].through);
      }
    }
  }
  return steps;
}

void Frontier::add_spokes(const Context& context) {
  const Polyhedron& polyhedron = surface_.polyhedron();
  std::vector<Triangle> triangles;
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    context.checkpoint();
    triangles.clear();
    triangulate_face(polyhedron, face, surface_.plane(face).normal, triangles);
    for (const Triangle& triangle : triangles) {
      const auto point = [&](std::size_t k) { return polyhedron.corners[triangle[k % 3]]; };
      for (std::size_t k = 0; k < 3; ++k) spokes_.push_back({point(k), point(k + 1), point(k + 2), face});
    }
  }
  std::ranges::stable_sort(spokes_, {}, &Spoke::from);
  starts_.resize(points_.size() + 1);
  for (const Spoke& spoke : spokes_) ++starts_[spoke.from + 1];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
}

std::span<const Frontier::Spoke> Frontier::spokes_of(Index point) const {
  return std::span(spokes_).subspan(starts_[point], starts_[point + 1] - starts_[point]);
}

/// The basin of the first free cell along the point's normal, if nothing is in the way.
Index Frontier::basin_in_sight(Index point, const AirBasins& basins) const {
  const Vec3& at = points_[point];
  Vec3 sum;
  for (const Spoke& spoke : spokes_of(point))
    sum += surface_.plane(spoke.face).normal * angle_between(points_[spoke.to] - at, points_[spoke.before] - at);
  const Vec3 normal = normalized(sum);
  const auto rises = [&](const Spoke& spoke) {
    return dot(surface_.plane(spoke.face).normal, normal) >= tolerance::kLeastRise;
  };
  if (sum == Vec3{} || !std::ranges::all_of(spokes_of(point), rises)) return kNoIndex;
  constexpr int kHalfCells = 6;
  for (int step = 1; step <= kHalfCells; ++step) {
    const Vec3 seen = at + normal * (step * basins.cell() / 2);
    const Index basin = basins.basin_at(seen);
    if (basin != kNoIndex) return surface_.is_crossed(at + normal * tolerance::kFlush, seen) ? kNoIndex : basin;
  }
  return kNoIndex;
}

void Frontier::spread(const AirBasins& basins, const Context& context) {
  using Entry = std::pair<double, Index>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  // The grid is older than the plugs, which may have cut off a basin's rim.
  const AirVolumes volumes(surface_, context);
  std::vector<std::optional<Index>> volumes_of_basins(basins.basin_count());
  for (Index point = 0; point < points_.size(); ++point) {
    constexpr Index kPointsPerCheck = 256;
    if (point % kPointsPerCheck == 0) context.checkpoint();
    const Index basin = basin_in_sight(point, basins);
    if (basin == kNoIndex) continue;
    std::optional<Index>& volume = volumes_of_basins[basin];
    if (!volume) volume = volumes.about(basins.centre(basin));
    if (volume != volumes.before(spokes_of(point).front().face)) continue;
    reached_[point] = {basin, 0};
    queue.emplace(0, point);
  }
  while (!queue.empty()) {
    const auto [way, point] = queue.top();
    queue.pop();
    if (way > reached_[point].way) continue;
    for (const Spoke& spoke : spokes_of(point)) {
      const double further = way + distance(points_[point], points_[spoke.to]);
      if (further >= reached_[spoke.to].way) continue;
      reached_[spoke.to] = {reached_[point].basin, further, point};
      queue.emplace(further, spoke.to);
    }
  }
}

}  // namespace ifckernel::kernel
