#pragma once

#include <array>
#include <span>
#include <vector>

#include "kernel/math/box.hpp"

namespace ifckernel::kernel {

/// A spatial index: finds the boxes that overlap another in logarithmic time.
class BoxTree {
 public:
  BoxTree() = default;
  explicit BoxTree(std::span<const Box> boxes);

  /// Calls `visit(index)` for each box that overlaps or touches `box`. The order depends on the boxes alone.
  template <class Visit>
  void for_each_overlap(const Box& box, const Visit& visit) const {
    for_each_where([&](const Box& other) { return overlap(other, box); }, visit);
  }

  /// The same for any test of a box that holds for all boxes around one for which it holds.
  template <class Test, class Visit>
  void for_each_where(const Test& passes, const Visit& visit) const {
    if (nodes_.empty()) return visit_items(0, static_cast<Index>(items_.size()), passes, visit);
    for (Index at = 0; at < nodes_.size();) {
      const Node& node = nodes_[at];
      const bool meets = passes(node.box);
      if (meets && node.after == at + 1) visit_items(node.first, node.end, passes, visit);
      at = meets ? at + 1 : node.after;
    }
  }

  /// Visits the boxes whose `cost` is below `bound`, the cheap ones early. `visit` may lower the bound. A box must cost
  /// no more than any within it.
  template <class Cost, class Visit>
  void for_each_below(const double& bound, const Cost& cost, const Visit& visit) const {
    const auto passes = [&](const Box& box) { return cost(box) < bound; };
    if (nodes_.empty()) return visit_items(0, static_cast<Index>(items_.size()), passes, visit);
    const auto descend = [&](const auto& self, Index at) -> void {
      const Node& node = nodes_[at];
      if (node.after == at + 1) return visit_items(node.first, node.end, passes, visit);
      std::pair nearer{cost(nodes_[at + 1].box), at + 1};
      std::pair further{cost(nodes_[nodes_[at + 1].after].box), nodes_[at + 1].after};
      if (further.first < nearer.first) std::swap(nearer, further);
      if (nearer.first < bound) self(self, nearer.second);
      if (further.first < bound) self(self, further.second);
    };
    descend(descend, 0);
  }

 private:
  struct Item {
    Box box;
    Index index = 0;
  };

  /// Nodes lie in depth-first order, so a search needs no stack.
  struct Node {
    Box box;
    Index first = 0;  ///< Its items.
    Index end = 0;
    Index after = 0;  ///< The first node that is no descendant.
  };

  struct Centre {
    std::array<float, 3> at;
    float length;  ///< Of the box, along its longest axis.
    Index index;
  };

  template <class Test, class Visit>
  void visit_items(Index first, Index end, const Test& passes, const Visit& visit) const {
    for (Index i = first; i < end; ++i) {
      if (passes(items_[i].box)) visit(items_[i].index);
    }
  }

  struct Parting {
    std::size_t count;  ///< Of the first child's items.
    bool by_length;
  };

  /// Reorders the centres.
  static Parting part(std::span<Centre> centres, bool may_part_long_ones);
  void add_subtree(std::span<Centre> centres, std::span<const Box> boxes, bool may_part_long_ones);

  std::vector<Item> items_;
  std::vector<Node> nodes_;  ///< None if the items are so few that it is quicker to try them all.
};

}  // namespace ifckernel::kernel
