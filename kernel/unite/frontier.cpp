// Finds cracks that are too narrow for the grid. A point that can see into a basin belongs to it, and every other point
// to the basin that is nearest along the edges of the triangles (Dijkstra's method, from all at once). The surface
// leads from one room to another only where the air does. So an edge between two basins lies on a way through a crack
// or an opening, and the shortest paths from its ends show the rest of that way.

#include "kernel/unite/frontier.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

#include "kernel/repair/face_polygon.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/unions.hpp"

namespace ifckernel::kernel {
namespace {

constexpr Index kPointsPerCheck = 256;

/// A corner of a triangle.
struct Spoke {
  Index from = 0;
  Index to = 0;
  Index before = 0;
  Index face = 0;
};

class FrontierSearch {
 public:
  FrontierSearch(const FaceIndex& surface, const AirBasins& basins, const Context& context)
      : surface_(surface),
        points_(surface.polyhedron().points),
        basins_(basins),
        context_(context),
        reached_(points_.size()) {}

  Frontier run() && {
    add_spokes();
    spread_basins();
    Frontier frontier{{}, std::vector<bool>(surface_.polyhedron().face_count())};
    std::vector<bool> is_traced(points_.size());
    for (const Spoke& spoke : spokes_) {
      const Reached& from = reached_[spoke.from];
      const Reached& to = reached_[spoke.to];
      if (from.basin >= to.basin || to.basin == kNoIndex) continue;
      const double edge = distance(points_[spoke.from], points_[spoke.to]);
      const double length = from.way + edge + to.way;
      const Vec3 place = lerp(points_[spoke.from], points_[spoke.to], edge > 0 ? (length / 2 - from.way) / edge : 0);
      frontier.passages.push_back({{from.basin, to.basin}, place, length, spoke.face});
      for (Index point : {spoke.from, spoke.to}) {
        for (; point != kNoIndex && !is_traced[point]; point = reached_[point].through) {
          is_traced[point] = true;
          for (const Spoke& own : spokes_of(point)) frontier.is_on_a_passage[own.face] = true;
        }
      }
    }
    return frontier;
  }

 private:
  struct Reached {
    Index basin = kNoIndex;
    double way = Box::kFar;
    Index through = kNoIndex;
  };

  void add_spokes() {
    const Polyhedron& polyhedron = surface_.polyhedron();
    std::vector<Triangle> triangles;
    for (Index face = 0; face < polyhedron.face_count(); ++face) {
      context_.checkpoint();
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

  [[nodiscard]] std::span<const Spoke> spokes_of(Index point) const {
    return std::span(spokes_).subspan(starts_[point], starts_[point + 1] - starts_[point]);
  }

  /// The basin of the first free cell along the point's normal, if nothing is in the way.
  [[nodiscard]] Index basin_in_sight(Index point) const {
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
      const Vec3 seen = at + normal * (step * basins_.cell() / 2);
      const Index basin = basins_.basin_at(seen);
      if (basin != kNoIndex) return surface_.is_crossed(at + normal * tolerance::kFlush, seen) ? kNoIndex : basin;
    }
    return kNoIndex;
  }

  void spread_basins() {
    using Entry = std::pair<double, Index>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    for (Index point = 0; point < points_.size(); ++point) {
      if (point % kPointsPerCheck == 0) context_.checkpoint();
      const Index basin = basin_in_sight(point);
      if (basin == kNoIndex) continue;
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

  const FaceIndex& surface_;
  const std::vector<Vec3>& points_;
  const AirBasins& basins_;
  const Context& context_;
  std::vector<Spoke> spokes_;  ///< By their points.
  std::vector<Index> starts_;
  std::vector<Reached> reached_;
};

}  // namespace

Frontier find_frontier(const FaceIndex& surface, const AirBasins& basins, const Context& context) {
  return FrontierSearch(surface, basins, context).run();
}

}  // namespace ifckernel::kernel
