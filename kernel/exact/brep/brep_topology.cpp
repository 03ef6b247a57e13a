#include "kernel/exact/brep/brep_topology.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "kernel/math/box.hpp"
#include "kernel/math/disjoint_sets.hpp"
#include "kernel/math/path.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel::exact {
namespace {

/// For some edges, what takes their place when they are run forward; nothing, to drop them.
using Replacements = std::map<Index, std::vector<EdgeUse>>;

void replace_edges(Brep& brep, const Replacements& replacements) {
  if (replacements.empty()) return;
  for (auto& shell : brep.shells) {
    for (BrepFace& face : shell) {
      for (BrepLoop& loop : face.loops) {
        std::vector<EdgeUse> uses;
        for (const EdgeUse& use : loop.edges) {
          const auto found = replacements.find(use.edge);
          std::vector<EdgeUse> stand_ins = found == replacements.end() ? std::vector{EdgeUse{use.edge}} : found->second;
          if (!use.forward) reverse_chain(stand_ins);
          uses.insert(uses.end(), stand_ins.begin(), stand_ins.end());
        }
        loop.edges = std::move(uses);
      }
    }
  }
}

/// Adds an edge whose segment is given the points of its vertices.
EdgeUse add_edge(Brep& brep, Index start, Index end, TrimmedCurve segment, SourceId source) {
  segment.start = brep.vertices[start];
  segment.end = brep.vertices[end];
  brep.edges.push_back({start, end, std::move(segment), source});
  return {static_cast<Index>(brep.edges.size() - 1)};
}

bool is_short(const TrimmedCurve& segment, double gap) {
  const auto near_start = [&](double fraction) {
    return distance(evaluate(segment, fraction).position, segment.start) <= gap;
  };
  return distance(segment.start, segment.end) <= gap && (!segment.curve || (near_start(0.3) && near_start(0.6)));
}

/// A direction along which few distinct points of a building have the same coordinate.
double sweep_key(const Vec3& point) { return dot(point, Vec3{0.64, 0.48, 0.6}); }

class EdgeSewing {
 public:
  EdgeSewing(Brep& brep, double gap) : brep_(brep), gap_(gap) {}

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

  /// The share at which a segment passes a point, if it does.
  [[nodiscard]] std::optional<double> fraction_at(const TrimmedCurve& segment, const Vec3& point) const {
    const double fraction = project(segment, point);
    if (distance(evaluate(segment, fraction).position, point) > gap_) return {};
    return fraction;
  }

  bool join_edges() {
    std::multimap<std::pair<Index, Index>, Index> waiting;
    Replacements joined;
    for (const Index index : free_edges_) {
      const BrepEdge& edge = brep_.edges[index];
      const std::pair<Index, Index> ends = std::minmax(edge.start, edge.end);
      const auto [first, last] = waiting.equal_range(ends);
      const auto twin = std::find_if(first, last, [&](const auto& entry) {
        const TrimmedCurve& segment = brep_.edges[entry.second].segment;
        const CurvePoint probe = evaluate(edge.segment, 0.4);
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

  /// The free vertices that lie within an edge, with their shares, in order.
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
  std::vector<int> uses_;
  std::vector<Index> free_edges_;                        ///< Those that only one face uses.
  std::vector<std::pair<double, Index>> free_vertices_;  ///< Their ends, by sweep_key.
};

bool is_chain(const std::vector<EdgeUse>& uses, const Brep& brep) {
  for (std::size_t i = 0; i < uses.size(); ++i) {
    if (end_of(brep, uses[i]) != start_of(brep, uses[(i + 1) % uses.size()])) return false;
  }
  return true;
}

/// Takes a closed chain out of `loose`, in their order where possible. Sets `reversed` if an edge had to be turned.
BrepLoop take_chain(std::vector<EdgeUse>& loose, const Brep& brep, bool& reversed) {
  BrepLoop chain{{loose.front()}};
  auto position = loose.erase(loose.begin());
  while (end_of(brep, chain.edges.back()) != start_of(brep, chain.edges.front())) {
    const Index vertex = end_of(brep, chain.edges.back());
    std::rotate(loose.begin(), position, loose.end());
    position = std::ranges::find(loose, vertex, [&](const EdgeUse& use) { return start_of(brep, use); });
    if (position == loose.end()) {
      position = std::ranges::find(loose, vertex, [&](const EdgeUse& use) { return end_of(brep, use); });
      if (position == loose.end()) throw Fault(codes::kFaceFailed, 0, "The edges of one of its loops do not join up.");
      position->forward = !position->forward;
      reversed = true;
    }
    chain.edges.push_back(*position);
    position = loose.erase(position);
  }
  return chain;
}

}  // namespace

std::vector<int> count_uses(const Brep& brep) {
  std::vector<int> counts(brep.edges.size());
  for (const auto& shell : brep.shells) {
    for (const BrepFace& face : shell) {
      for (const BrepLoop& loop : face.loops) {
        for (const EdgeUse& use : loop.edges) ++counts[use.edge];
      }
    }
  }
  return counts;
}

void split_polylines(Brep& brep) {
  Replacements split;
  const auto count = static_cast<Index>(brep.edges.size());
  for (Index index = 0; index < count; ++index) {
    const auto* spline = std::get_if<BSplineCurve>(brep.edges[index].segment.curve.get());
    if (spline == nullptr || spline->basis.degree != 1) continue;
    const BrepEdge edge = brep.edges[index];
    const auto [first, last] = std::minmax(edge.segment.from, edge.segment.to);
    std::vector<double> corners = breakpoints(spline->basis, first, last);
    if (edge.segment.from > edge.segment.to) std::ranges::reverse(corners);
    Index from = edge.start;
    for (std::size_t i = 1; i + 1 < corners.size(); ++i) {
      const Vec3 corner = evaluate(*spline, corners[i]).position;
      if (std::min(distance(corner, brep.vertices[from]), distance(corner, edge.segment.end)) <= tolerance::kCurveGap)
        continue;
      const auto to = static_cast<Index>(brep.vertices.size());
      brep.vertices.push_back(corner);
      split[index].push_back(add_edge(brep, std::exchange(from, to), to, {}, edge.source));
    }
    split[index].push_back(add_edge(brep, from, edge.end, {}, edge.source));
  }
  replace_edges(brep, split);
}

bool sew(Brep& brep, double gap) { return EdgeSewing(brep, gap).sew(); }

bool chain_loops(BrepFace& face, const Brep& brep) {
  std::vector<Index> edges;
  for (const BrepLoop& loop : face.loops) {
    for (const EdgeUse& use : loop.edges) edges.push_back(use.edge);
  }
  std::ranges::sort(edges);
  const auto is_seam = [&](const EdgeUse& use) { return std::ranges::equal_range(edges, use.edge).size() == 2; };

  bool faulty = false;
  std::vector<BrepLoop> chains;
  std::vector<EdgeUse> loose;
  for (BrepLoop& loop : face.loops) {
    if (loop.edges.empty()) continue;
    const bool sound = is_chain(loop.edges, brep);
    faulty = faulty || !sound;
    if (std::erase_if(loop.edges, is_seam) == 0 && sound) {
      chains.push_back(std::move(loop));
    } else {
      loose.insert(loose.end(), loop.edges.begin(), loop.edges.end());
    }
  }
  while (!loose.empty()) chains.push_back(take_chain(loose, brep, faulty));
  face.loops = std::move(chains);
  return faulty;
}

}  // namespace ifckernel::kernel::exact
