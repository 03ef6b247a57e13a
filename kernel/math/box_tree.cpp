// A bounding volume hierarchy, built from the top: each node parts its boxes at the median of their centres, along the
// axis on which those spread most. A few long boxes among many short ones would swell every node that they end up in,
// so they are parted from them first. A node's box holds all boxes under it, and the depth is logarithmic for any
// input.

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
  // As a fraction of the whole, so that a float has digits and range enough, and anything else sorts as zero.
  const auto fractions = [size = diagonal(all)](const Vec3& v) {
    const auto fraction = [size](double x) { return x < size ? static_cast<float>(x / size) : 0; };
    return std::array{fraction(v.x), fraction(v.y), fraction(v.z)};
  };
  std::vector<Centre> centres;
  centres.reserve(boxes.size());
  for (Index i = 0; i < boxes.size(); ++i) {
    const Box& box = boxes[i];
    if (!box.empty())
      centres.push_back({fractions(centre(box) - all.low), std::ranges::max(fractions(box.high - box.low)), i});
  }
  nodes_.reserve(centres.size() / 2);
  if (!centres.empty()) add_subtree(centres, boxes, true);
}

std::size_t BoxTree::part(std::span<Centre> centres, bool may_part_long_ones) {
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
  const auto is_long = [&](const Centre& centre) { return 4 * centre.length > spreads[axis]; };
  const auto long_ones = may_part_long_ones ? static_cast<std::size_t>(std::ranges::count_if(centres, is_long)) : 0;
  if (long_ones > 0 && 4 * long_ones < centres.size()) {
    std::ranges::partition(centres, is_long);
    return long_ones;
  }
  std::ranges::nth_element(centres, centres.begin() + std::ssize(centres) / 2, {},
                           [axis](const Centre& centre) { return centre.at[axis]; });
  return centres.size() / 2;
}

void BoxTree::add_subtree(std::span<Centre> centres, std::span<const Box> boxes, bool may_part_long_ones) {
  const std::size_t at = nodes_.size();
  nodes_.push_back({.first = static_cast<Index>(items_.size())});
  if (centres.size() <= kLeafSize) {
    for (const Centre& centre : centres) {
      items_.push_back({boxes[centre.index], centre.index});
      extend(nodes_[at].box, boxes[centre.index]);
    }
  } else {
    const std::size_t count = part(centres, may_part_long_ones);
    add_subtree(centres.first(count), boxes, true);
    add_subtree(centres.subspan(count), boxes, count == centres.size() / 2);
    nodes_[at].box = nodes_[at + 1].box;
    extend(nodes_[at].box, nodes_[nodes_[at + 1].after].box);
  }
  nodes_[at].end = static_cast<Index>(items_.size());
  nodes_[at].after = static_cast<Index>(nodes_.size());
}

}  // namespace ifckernel::kernel
