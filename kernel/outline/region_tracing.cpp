// Chosen faces that share an edge belong to one region. Its boundary is followed with the region on the left, and the
// loop of greatest area is the outer one.
//
// Where a hole touches the outline or another hole, the walk passes one vertex twice. The solid of such a region would
// have an edge with four faces, which CAD systems refuse. The region has no thickness there, so its tips are cut back
// by a hair, and the loop becomes simple.

#include "kernel/outline/region_tracing.hpp"

#include <algorithm>

#include "kernel/math/disjoint_sets.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/outlines.hpp"

namespace ifckernel::kernel {
namespace {

/// Lengthens a segment by the piece of its line or curve that follows it.
void extend_by(TrimmedCurve& segment, const TrimmedCurve& piece) {
  segment.end = piece.end;
  if (!segment.curve) return;
  const bool is_periodic = std::holds_alternative<Ellipse>(*segment.curve);
  segment.to = piece.to + (is_periodic ? kTwoPi * std::round((segment.to - piece.from) / kTwoPi) : 0);
}

/// Shortens two segments that meet in a convex corner. In a cusp they still meet; otherwise a gap is left.
void cut_back_tip(TrimmedCurve& before, TrimmedCurve& after) {
  const Vec3 arriving = tangent(before, 1);
  const Vec3 leaving = tangent(after, 0);
  const bool is_cusp = norm(arriving + leaving) < tolerance::kSharpTip;
  if (!is_cusp && cross(arriving, leaving).z <= tolerance::kKink) return;
  const double step = std::min({tolerance::kTipClearance, length(before) / 3, length(after) / 3});
  before = subcurve(before, 0, fraction_at_length(before, length(before) - step));
  after = subcurve(after, fraction_at_length(after, step), 1);
  if (is_cusp) before.end = after.start = before.curve ? after.start : before.end;
}

/// With a straight segment across each gap.
Path bridged(const Path& path) {
  Path result;
  for (std::size_t i = 0; i < path.size(); ++i) {
    result.push_back(path[i]);
    const Vec3& next = path[(i + 1) % path.size()].start;
    if (path[i].end != next) result.push_back({path[i].end, next});
  }
  return result;
}

class Tracer {
 public:
  Tracer(const Arrangement& arrangement, const std::vector<bool>& is_chosen)
      : arrangement_(arrangement),
        is_chosen_(is_chosen),
        areas_(arrangement.face_count()),
        passes_(arrangement.graph().vertex_count),
        degrees_(arrangement.graph().vertex_count),
        visits_(arrangement.graph().vertex_count),
        is_traced_(arrangement.half_edge_count()),
        region_of_(arrangement.face_count(), kNoIndex) {
    for (Index half_edge = 0; half_edge < arrangement.half_edge_count(); ++half_edge) {
      ++degrees_[arrangement.origin(half_edge)];
      if (is_boundary(half_edge)) {
        ++passes_[arrangement.origin(half_edge)];
      } else if (is_chosen[arrangement.face(half_edge)]) {
        areas_.unite(arrangement.face(half_edge), arrangement.face(Arrangement::twin(half_edge)));
      }
    }
  }

  std::vector<Region> trace() && {
    for (Index half_edge = 0; half_edge < arrangement_.half_edge_count(); ++half_edge) {
      if (is_boundary(half_edge) && !is_traced_[half_edge]) walk_from(half_edge);
    }
    for (Region& region : regions_) {
      std::vector<double> areas;
      areas.reserve(region.holes.size());
      for (const Path& loop : region.holes) areas.push_back(signed_area(loop));
      const auto outer = region.holes.begin() + (std::ranges::max_element(areas) - areas.begin());
      region.outer = std::move(*outer);
      region.holes.erase(outer);
    }
    return std::move(regions_);
  }

 private:
  [[nodiscard]] bool is_boundary(Index half_edge) const {
    return is_chosen_[arrangement_.face(half_edge)] && !is_chosen_[arrangement_.face(Arrangement::twin(half_edge))];
  }

  [[nodiscard]] Index next_on_boundary(Index half_edge) const {
    Index next = arrangement_.next(half_edge);
    while (!is_boundary(next)) next = arrangement_.next(Arrangement::twin(next));
    return next;
  }

  void walk_from(Index half_edge) {
    std::vector<Index> loop;
    for (; !is_traced_[half_edge]; half_edge = next_on_boundary(half_edge)) {
      is_traced_[half_edge] = true;
      ++visits_[arrangement_.origin(half_edge)];
      loop.push_back(half_edge);
    }
    Index& region = region_of_[areas_.find(arrangement_.face(half_edge))];
    if (region == kNoIndex) {
      region = static_cast<Index>(regions_.size());
      regions_.emplace_back();
    }
    regions_[region].holes.push_back(path_along(loop));
    for (const Index each : loop) visits_[arrangement_.origin(each)] = 0;
  }

  /// Whether `b`, which begins with the half-edge `second`, is one segment with `a`, which ends with `first`.
  [[nodiscard]] bool continues(const TrimmedCurve& a, Index first, const TrimmedCurve& b, Index second) const {
    const Index vertex = arrangement_.origin(second);
    if (passes_[vertex] > 1 || a.curve != b.curve) return false;
    const bool of_one_segment = arrangement_.edge(first).segment == arrangement_.edge(second).segment &&
                                Arrangement::is_forward(first) == Arrangement::is_forward(second);
    if (!of_one_segment && degrees_[vertex] == 2) return false;
    if (!a.curve) {
      // Noding may have bent a segment. Within half the tolerance, nothing is in the way of making it straight again.
      const double bend = norm(rejection(a.end - a.start, normalized(b.end - a.start)));
      return bend <= (of_one_segment ? arrangement_.graph().tolerance / 2 : tolerance::kProjection);
    }
    // The two ends of a closed B-spline stay ends.
    return of_one_segment && (std::holds_alternative<Ellipse>(*a.curve) || (b.from > a.from) == (a.to > a.from));
  }

  [[nodiscard]] Path path_along(const std::vector<Index>& loop) const {
    Path path;
    std::vector<Index> firsts;  // For each segment, its first half-edge.
    for (std::size_t i = 0; i < loop.size(); ++i) {
      TrimmedCurve piece = arrangement_.piece(loop[i]);
      if (i > 0 && continues(path.back(), loop[i - 1], piece, loop[i])) {
        extend_by(path.back(), piece);
      } else {
        path.push_back(std::move(piece));
        firsts.push_back(loop[i]);
      }
    }
    if (path.size() > 1 && continues(path.back(), loop.back(), path.front(), loop.front())) {
      extend_by(path.back(), path.front());
      path.erase(path.begin());
      firsts.erase(firsts.begin());
    }
    for (std::size_t i = 0, before = path.size() - 1; i < path.size(); before = i++) {
      if (visits_[arrangement_.origin(firsts[i])] > 1) cut_back_tip(path[before], path[i]);
    }
    return bridged(path);
  }

  const Arrangement& arrangement_;
  const std::vector<bool>& is_chosen_;
  DisjointSets areas_;          ///< Of faces.
  std::vector<Index> passes_;   ///< For each vertex, how often the boundary passes it.
  std::vector<Index> degrees_;  ///< For each vertex, its number of edges.
  std::vector<Index> visits_;   ///< For each vertex, how often the current walk has passed it.
  std::vector<bool> is_traced_;
  std::vector<Index> region_of_;  ///< For the face that stands for each area.
  std::vector<Region> regions_;   ///< All loops count as holes until the end.
};

}  // namespace

std::vector<Region> trace_regions(const Arrangement& arrangement, const std::vector<bool>& is_chosen) {
  return Tracer(arrangement, is_chosen).trace();
}

}  // namespace ifckernel::kernel
