#pragma once

#include <array>
#include <span>
#include <vector>
#include "kernel/math/box.hpp"

namespace ifckernel::kernel {

/// A spatial index for rays alone: four boxes to a node, in floats, so that one pass of vector instructions tries them.
/// On buildings, it follows up to 1.8 times as many rays in a second as a BoxTree.
class RayTree {
 public:
  RayTree() = default;
  /// None may be empty.
  explicit RayTree(std::span<const Box> boxes);

  /// Calls `visit(index)` for each box that the ray enters before `bound`, and for some that it just misses; the near
  /// ones early. `visit` may lower the bound. The direction is a unit vector.
  template <class Visit>
  void for_each_along(const Vec3& origin, const Vec3& direction, const double& bound, const Visit& visit) const {
    if (nodes_.empty()) return;
    const Probe probe(*this, origin, direction);
    std::array<Pending, 3 * kMostLevels + 1> stack;
    stack[0] = {0, 0};
    for (std::size_t size = 1; size > 0;) {
      const Pending next = stack[--size];
      if (probe.head_start + next.entry > bound) continue;
      if (next.child >= kLeaf) {
        visit(next.child - kLeaf);
        continue;
      }
      const Node& node = nodes_[next.child];
      const Lanes entries = probe.entries(node);
      const std::size_t first = size;
      for (std::size_t lane = 0; lane < kWidth; ++lane) {
        if (entries[lane] < 0) continue;
        std::size_t place = size++;
        for (; place > first && stack[place - 1].entry < entries[lane]; --place) stack[place] = stack[place - 1];
        stack[place] = {entries[lane], node.children[lane]};
      }
    }
  }

 private:
  static constexpr std::size_t kWidth = 4;
  static constexpr std::size_t kMostLevels = 48;
  static constexpr Index kLeaf = 1U << 31U;  ///< Plus the index of a box.
  using Lanes = std::array<float, kWidth>;

  struct Node {
    std::array<Lanes, 6> sides;  ///< Low and high x, then y and z. In an unused lane, low is above high.
    std::array<Index, kWidth> children;
  };

  struct Pending {
    float entry;
    Index child;
  };

  /// A ray that has been brought up to the tree, and into its coordinates.
  struct Probe {
    Probe(const RayTree& tree, const Vec3& origin, const Vec3& direction);

    /// Negative where it misses.
    [[nodiscard]] Lanes entries(const Node& node) const;

    double head_start;
    std::array<float, 3> start;
    std::array<float, 3> per_step;
    std::array<std::size_t, 3> near_side;
  };

  Index add_node(std::span<Index> items, std::span<const Box> boxes, std::size_t level);

  std::vector<Node> nodes_;
  Vec3 middle_;
  double radius_ = 0;
};

}  // namespace ifckernel::kernel
