#pragma once

#include <span>
#include <vector>

#include "kernel/shape/polyhedron.hpp"

namespace ifckernel::kernel {

/// A polyhedron's corners, grouped by the edge that starts at each. Built in linear time.
class EdgeTable {
 public:
  struct Use {
    Index high = 0;  ///< The greater of the edge's two points.
    Index corner = 0;
    bool rising = false;  ///< It runs from the lesser point to the greater.
  };

  explicit EdgeTable(const Polyhedron& polyhedron);

  /// Calls `visit(low, uses)` for each edge, `low` being its lesser point.
  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    for (Index low = 0; low + 1 < starts_.size(); ++low) {
      for (Index first = starts_[low], end = first; first < starts_[low + 1]; first = end) {
        while (end < starts_[low + 1] && uses_[end].high == uses_[first].high) ++end;
        visit(low, std::span<const Use>(uses_.data() + first, end - first));
      }
    }
  }

  /// Whether the edge is walked equally often in both directions.
  static bool is_balanced(std::span<const Use> uses) {
    int balance = 0;
    for (const Use& use : uses) balance += use.rising ? 1 : -1;
    return balance == 0;
  }

  /// Whether more than two faces meet at some edge.
  [[nodiscard]] bool branches() const { return branches_; }

 private:
  std::vector<Index> starts_;
  std::vector<Use> uses_;
  bool branches_ = false;
};

/// Whether every edge is walked equally often in both directions.
bool is_watertight(const Polyhedron& polyhedron);

}  // namespace ifckernel::kernel
