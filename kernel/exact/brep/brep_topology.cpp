// Edits of a B-rep's edges and loops that leave its geometry alone. Edges are only ever added, so their indices stay
// valid. A loop is rechained by following its vertices; an edge that occurs twice in a face is a seam, and is dropped
// because the layout makes its own.

#include "kernel/exact/brep/brep_topology.hpp"

#include <algorithm>
#include <utility>

#include "kernel/tolerances/exact_shapes.hpp"
#include "platform/assertion.hpp"

namespace ifckernel::kernel::exact {
namespace {

bool is_chain(const std::vector<EdgeUse>& uses, const Brep& brep) {
  for (std::size_t i = 0; i < uses.size(); ++i) {
    if (end_of(brep, uses[i]) != start_of(brep, uses[(i + 1) % uses.size()])) return false;
  }
  return true;
}

/// Takes a closed chain out of `loose`, in their order where possible. Sets `reversed` if an edge had to be reversed.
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

EdgeUse add_edge(Brep& brep, Index start, Index end, TrimmedCurve segment, SourceId source) {
  segment.start = brep.vertices[start];
  segment.end = brep.vertices[end];
  brep.edges.push_back({start, end, std::move(segment), source});
  return {static_cast<Index>(brep.edges.size() - 1)};
}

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
      if (std::min(distance(corner, brep.vertices[from]), distance(corner, edge.segment.end)) <=
          tolerance::kShortestPolylineSide)
        continue;
      const auto to = static_cast<Index>(brep.vertices.size());
      brep.vertices.push_back(corner);
      split[index].push_back(add_edge(brep, std::exchange(from, to), to, {}, edge.source));
    }
    split[index].push_back(add_edge(brep, from, edge.end, {}, edge.source));
  }
  replace_edges(brep, split);
}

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
  IFCKERNEL_ASSERT(std::ranges::all_of(face.loops, [&](const BrepLoop& loop) { return is_chain(loop.edges, brep); }),
                   "each loop is a closed chain");
  return faulty;
}

}  // namespace ifckernel::kernel::exact
