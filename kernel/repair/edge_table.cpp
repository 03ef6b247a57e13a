// A counting sort of the half-edges by their lesser point, and then a sort of each small bucket by the greater point.
// The half-edges of one edge thus lie together, in the order of their corners.
//
// Whether all edges are balanced takes no table. Each half-edge adds its hash and takes that of its reverse away, so
// the sum is zero if they are. If they are not, it is zero with a chance of 2^-64.

#include "kernel/repair/edge_table.hpp"

#include <algorithm>
#include <numeric>

namespace ifckernel::kernel {
namespace {

/// Keeps the order of the corners.
void sort_by_high(std::span<EdgeTable::Use> bucket) {
  constexpr std::size_t kMostForInsertion = 32;
  if (bucket.size() > kMostForInsertion) {
    std::ranges::stable_sort(bucket, {}, &EdgeTable::Use::high);
    return;
  }
  for (std::size_t i = 1; i < bucket.size(); ++i) {
    const EdgeTable::Use use = bucket[i];
    std::size_t place = i;
    for (; place > 0 && bucket[place - 1].high > use.high; --place) bucket[place] = bucket[place - 1];
    bucket[place] = use;
  }
}

/// A different number for each pair of points, with no pattern in its bits: the finaliser of SplitMix64.
std::uint64_t scrambled(Index from, Index to) {
  std::uint64_t bits = (std::uint64_t{from} << 32U | to) + 0x9E37'79B9'7F4A'7C15;
  bits = (bits ^ bits >> 30U) * 0xBF58'476D'1CE4'E5B9;
  bits = (bits ^ bits >> 27U) * 0x94D0'49BB'1331'11EB;
  return bits ^ bits >> 31U;
}

}  // namespace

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
    const std::span bucket(uses_.data() + starts_[low], uses_.data() + starts_[low + 1]);
    sort_by_high(bucket);
    for (std::size_t i = 2; i < bucket.size(); ++i) branches_ |= bucket[i].high == bucket[i - 2].high;
  }
}

bool is_watertight(const Polyhedron& polyhedron) {
  std::uint64_t balance = 0;
  for_each_side(polyhedron, [&](Index from, Index to) {
    balance += scrambled(polyhedron.corners[from], polyhedron.corners[to]) -
               scrambled(polyhedron.corners[to], polyhedron.corners[from]);
  });
  return balance == 0;
}

}  // namespace ifckernel::kernel
