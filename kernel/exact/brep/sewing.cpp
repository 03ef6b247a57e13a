// Sews the free edges of a B-rep, which only one face uses. Their ends are welded by a sweep along one direction; two
// free edges with the same ends become one if a point of the one lies on the other; and those still free are split at
// T-junctions and tried again. No curve or surface is changed: what gap remains is covered by the tolerances of the
// topology.

#include "kernel/exact/brep/sewing.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <utility>

#include "kernel/exact/brep/brep_topology.hpp"
#include "kernel/math/box.hpp"
#include "kernel/math/disjoint_sets.hpp"
#include "kernel/math/path.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel::exact {
namespace {

// The fractions at which an edge is probed are uneven, so as to miss the symmetries of arcs.
constexpr std::array kShortEdgeProbes{0.3, 0.6};
constexpr double kTwinProbe = 0.4;

bool is_short(const TrimmedCurve& segment, double gap) {
  const auto near_start = [&](double fraction) {
    return distance(evaluate(segment, fraction).position, segment.start) <= gap;
  };
  return distance(segment.start, segment.end) <= gap &&
         (!segment.curve || std::ranges::all_of(kShortEdgeProbes, near_start));
}

/// The coordinate along a direction in which few distinct points of a building have the same one.
double sweep_key(const Vec3& point) { return dot(point, Vec3{0.64, 0.48, 0.6}); }

class EdgeSewing {
 public:
  EdgeSewing(Brep& brep, double gap, const Context& context) : brep_(brep), gap_(gap), context_(context) {}

  bool sew() {
    find_free_edges();
    join_vertices();
    drop_short_edges();
    find_free_edges();
    bool joined = join_edges();
    find_free_edges();
    if (split_at_junctions()) {
      find_free_edges();
      joined = join_edges() || joined;
    }
    return joined;
  }

 private:
  void find_free_edges() {
    uses_ = count_uses(brep_);
    free_edges_.clear();
    free_vertices_.clear();
    for (Index edge = 0; edge < uses_.size(); ++edge) {
      if (uses_[edge] != 1) continue;
      free_edges_.push_back(edge);
      for (const Index end : {brep_.edges[edge].start, brep_.edges[edge].end}) {
        free_vertices_.emplace_back(sweep_key(brep_.vertices[end]), end);
      }
    }
    std::ranges::sort(free_vertices_);
    free_vertices_.erase(std::unique(free_vertices_.begin(), free_vertices_.end()), free_vertices_.end());
  }

  void join_vertices() {
    DisjointSets joined(brep_.vertices.size());
    for (const BrepEdge& edge : brep_.edges) {
      if (is_short(edge.segment, tolerance::kPoint)) joined.unite(edge.start, edge.end);
    }
    for (auto a = free_vertices_.begin(); a != free_vertices_.end(); ++a) {
      for (auto b = a + 1; b != free_vertices_.end() && b->first - a->first <= gap_; ++b) {
        if (distance(brep_.vertices[a->second], brep_.vertices[b->second]) <= gap_) joined.unite(a->second, b->second);
      }
    }
    for (BrepEdge& edge : brep_.edges) {
      edge.start = joined.find(edge.start);
      edge.end = joined.find(edge.end);
      edge.segment.start = brep_.vertices[edge.start];
      edge.segment.end = brep_.vertices[edge.end];
    }
  }

  void drop_short_edges() {
    Replacements dropped;
    for (Index index = 0; index < brep_.edges.size(); ++index) {
      const BrepEdge& edge = brep_.edges[index];
      if (uses_[index] > 0 && edge.start == edge.end && is_short(edge.segment, 2 * gap_)) dropped[index] = {};
    }
    replace_edges(brep_, dropped);
  }

  /// The fraction at which a segment passes a point, if it does.
  [[nodiscard]] std::optional<double> fraction_at(const TrimmedCurve& segment, const Vec3& point) const {
    const double fraction = project(segment, point);
    if (distance(evaluate(segment, fraction).position, point) > gap_) return {};
    return fraction;
  }

  bool join_edges() {
    std::multimap<std::pair<Index, Index>, Index> waiting;
    Replacements joined;
    for (const Index index : free_edges_) {
      context_.checkpoint();
      const BrepEdge& edge = brep_.edges[index];
      const std::pair<Index, Index> ends = std::minmax(edge.start, edge.end);
      const auto [first, last] = waiting.equal_range(ends);
      const auto twin = std::find_if(first, last, [&](const auto& entry) {
        const TrimmedCurve& segment = brep_.edges[entry.second].segment;
        const CurvePoint probe = evaluate(edge.segment, kTwinProbe);
        const std::optional<double> fraction = fraction_at(segment, probe.position);
        if (fraction) joined[index] = {{entry.second, dot(tangent(segment, *fraction), probe.derivative) > 0}};
        return fraction.has_value();
      });
      if (twin == last) {
        waiting.emplace(ends, index);
      } else {
        waiting.erase(twin);
      }
    }
    replace_edges(brep_, joined);
    return !joined.empty();
  }

  /// The free vertices that lie within an edge, with their fractions, in order.
  [[nodiscard]] std::vector<std::pair<double, Index>> junctions(const BrepEdge& edge) const {
    const Box box = grown(bounds(Path{edge.segment}), gap_);
    std::vector<std::pair<double, Index>> found;
    auto entry = std::ranges::lower_bound(free_vertices_, std::pair(sweep_key(box.low), Index{0}));
    for (; entry != free_vertices_.end() && entry->first <= sweep_key(box.high); ++entry) {
      const Vec3& point = brep_.vertices[entry->second];
      if (!overlap(box, {point, point})) continue;
      if (std::min(distance(point, edge.segment.start), distance(point, edge.segment.end)) <= 2 * gap_) continue;
      if (const auto fraction = fraction_at(edge.segment, point)) found.emplace_back(*fraction, entry->second);
    }
    std::ranges::sort(found);
    return found;
  }

  bool split_at_junctions() {
    Replacements split;
    for (const Index index : free_edges_) {
      context_.checkpoint();
      const BrepEdge edge = brep_.edges[index];
      auto cuts = junctions(edge);
      if (cuts.empty()) continue;
      cuts.emplace_back(1, edge.end);
      std::pair<double, Index> from{0, edge.start};
      for (const auto& to : cuts) {
        split[index].push_back(
            add_edge(brep_, from.second, to.second, subcurve(edge.segment, from.first, to.first), edge.source));
        from = to;
      }
    }
    replace_edges(brep_, split);
    return !split.empty();
  }

  Brep& brep_;
  double gap_;
  const Context& context_;
  std::vector<int> uses_;
  std::vector<Index> free_edges_;                        ///< Those that only one face uses.
  std::vector<std::pair<double, Index>> free_vertices_;  ///< Their ends, by sweep_key.
};

}  // namespace

bool sew(Brep& brep, double gap, const Context& context) { return EdgeSewing(brep, gap, context).sew(); }

}  // namespace ifckernel::kernel::exact
