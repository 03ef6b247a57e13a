// A counting sort of the half-edges by their lesser point, and then a sort of each small bucket by the greater point.
// The half-edges of one edge thus lie together, in the order of their corners.

#include "kernel/repair/edge_table.hpp"

#include <algorithm>
#include <numeric>

namespace ifckernel::kernel {

EdgeTable::EdgeTable(const Polyhedron& polyhedron) : starts_(polyhedron.points.size() + 2) {
  // Counts are kept two places ahead, so that summing and then filling leaves the start of each bucket in its own
  // place.
  const std::vector<Index>& point = polyhedron.corners;
  for_each_side(polyhedron, [&](Index from, Index to) {
    if (point[from] != point[to]) ++starts_[std::min(point[from], point[to]) + 2];
  });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  uses_.resize(starts_.back());
  for_each_side(polyhedron, [&](Index from, Index to) {
    const auto [low, high] = std::minmax(point[from], point[to]);
    if (low != high) uses_[starts_[low + 1]++] = {high, from, point[from] == low};
  });
  starts_.pop_back();
  for (Index low = 0; low + 1 < starts_.size(); ++low) {
    std::sort(uses_.begin() + starts_[low], uses_.begin() + starts_[low + 1],
              [](const Use& a, const Use& b) { return a.high != b.high ? a.high < b.high : a.corner < b.corner; });
  }
}

bool EdgeTable::is_watertight() const {
  bool balanced = true;
  for_each_edge([&](Index /*low*/, std::span<const Use> uses) { balanced = balanced && is_balanced(uses); });
  return balanced;
}

bool EdgeTable::branches() const {
  bool found = false;
  for_each_edge([&](Index /*low*/, std::span<const Use> uses) { found = found || uses.size() > 2; });
  return found;
}

}  // namespace ifckernel::kernel
