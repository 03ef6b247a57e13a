#include "kernel/boolean/winged_edges.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "kernel/math/box.hpp"

namespace ifckernel::kernel {

SideTable::SideTable(const WingedEdges& edges, const Renumbering& faces) : starts_(faces.size() + 2) {
  // A counting sort. Counts are kept two places ahead, so that filling leaves each start in its own place.
  for (const WingedEdge& edge : edges) {
    for_each_wing(edge, [&](Index face, Index /*from*/, Index /*to*/) {
      if (faces[face] != kNoIndex) ++starts_[faces[face] + 2];
    });
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  sides_.resize(starts_.back());
  for (Index edge = 0; edge < edges.size(); ++edge) {
    for_each_wing(edges[edge], [&](Index face, Index from, Index to) {
      if (faces[face] != kNoIndex) sides_[starts_[faces[face] + 1]++] = {from, to, edge};
    });
  }
}

Box bounds(const WingedEdges& edges, const BooleanGeometry& geometry) {
  Box box;
  for (const WingedEdge& edge : edges) {
    extend(box, geometry.biased[edge.from]);
    extend(box, geometry.biased[edge.to]);
  }
  return box;
}

bool faces_are_closed(const WingedEdges& edges) {
  std::vector<std::pair<Index, Index>> leaving;
  std::vector<std::pair<Index, Index>> arriving;
  for (const WingedEdge& edge : edges) {
    for_each_wing(edge, [&](Index face, Index from, Index to) {
      leaving.emplace_back(face, from);
      arriving.emplace_back(face, to);
    });
  }
  std::ranges::sort(leaving);
  std::ranges::sort(arriving);
  return leaving == arriving;
}

}  // namespace ifckernel::kernel
