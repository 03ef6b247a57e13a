// A bounding volume hierarchy, built from the top: each node parts its boxes at the median of their centres, along the
// axis on which those spread most. A node's box holds all boxes under it, and the depth is logarithmic for any input.

#include "kernel/math/box_tree.hpp"

#include <algorithm>

namespace ifckernel::kernel {
namespace {

constexpr std::size_t kLeafSize = 6;
constexpr std::size_t kLeastWorthATree = 24;

}  // namespace

BoxTree::BoxTree(std::span<const Box> boxes) {
  items_.reserve(boxes.size());
  if (boxes.size() < kLeastWorthATree) {
    for (Index i = 0; i < boxes.size(); ++i) items_.push_back({boxes[i], i});
    return;
  }
  Box all;
  for (const Box& box : boxes) extend(all, box);
  std::vector<Centre> centres;
  centres.reserve(boxes.size());
  for (Index i = 0; i < boxes.size(); ++i) {
    // As a fraction of the whole, so that a float has digits and range enough, and anything else sorts as zero.
    const auto fraction = [size = diagonal(all)](double x) { return x < size ? static_cast<float>(x / size) : 0; };
    const Vec3 at = centre(boxes[i]) - all.low;
    if (!boxes[i].empty()) centres.push_back({{fraction(at.x), fraction(at.y), fraction(at.z)}, i});
  }
  nodes_.reserve(centres.size() / 2);
  if (!centres.empty()) add_subtree(centres, boxes);
}

void BoxTree::add_subtree(std::span<Centre> centres, std::span<const Box> boxes) {
  const std::size_t at = nodes_.size();
  nodes_.push_back({.first = static_cast<Index>(items_.size())});
  if (centres.size() <= kLeafSize) {
    for (const Centre& centre : centres) {
      items_.push_back({boxes[centre.index], centre.index});
      extend(nodes_[at].box, boxes[centre.index]);
    }
  } else {
    std::array low = centres[0].at;
    std::array high = low;
    for (const Centre& centre : centres) {
      for (std::size_t k = 0; k < 3; ++k) {
        low[k] = std::min(low[k], centre.at[k]);
        high[k] = std::max(high[k], centre.at[k]);
      }
    }
    const std::array spreads{high[0] - low[0], high[1] - low[1], high[2] - low[2]};
    const auto axis = static_cast<std::size_t>(std::ranges::max_element(spreads) - spreads.begin());
    const std::size_t half = centres.size() / 2;
    std::ranges::nth_element(centres, centres.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [axis](const Centre& centre) { return centre.at[axis]; });
    add_subtree(centres.first(half), boxes);
    add_subtree(centres.subspan(half), boxes);
    nodes_[at].box = nodes_[at + 1].box;
    extend(nodes_[at].box, nodes_[nodes_[at + 1].after].box);
  }
  nodes_[at].end = static_cast<Index>(items_.size());
  nodes_[at].after = static_cast<Index>(nodes_.size());
}

}  // namespace ifckernel::kernel
