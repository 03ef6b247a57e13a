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
    if (nodes_.empty()) return visit_items(0, static_cast<Index>(items_.size()), box, visit);
    for (Index at = 0; at < nodes_.size();) {
      const Node& node = nodes_[at];
      const bool meets = overlap(node.box, box);
      if (meets && node.after == at + 1) visit_items(node.first, node.end, box, visit);
      at = meets ? at + 1 : node.after;
    }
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

  template <class Visit>
  void visit_items(Index first, Index end, const Box& box, const Visit& visit) const {
    for (Index i = first; i < end; ++i) {
      if (overlap(items_[i].box, box)) visit(items_[i].index);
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
