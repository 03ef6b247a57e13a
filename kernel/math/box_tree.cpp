// A bounding volume hierarchy, built from the top: each node parts its boxes in the middle of their centres, along the
// axis on which those spread most, or at the median if that is lopsided. A few long boxes among many short ones would
// swell every node that they end up in, so they are parted from them first. A node's box holds all boxes under it, and
// the depth is logarithmic for any input.

#include "kernel/math/box_tree.hpp"

#include <algorithm>

namespace ifckernel::kernel {
namespace {

constexpr std::size_t kLeafSize = 6;
constexpr std::size_t kLeastWorthATree = 24;

/// Like std::partition, but without a branch, which would be guessed wrong half of the time.
template <class T, class Predicate>
std::size_t move_to_front(std::span<T> values, const Predicate& belongs) {
  std::size_t count = 0;
  for (T& value : values) {
    const bool moves = belongs(value);
    std::swap(value, values[count]);
    count += moves ? 1 : 0;
  }
  return count;
}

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
  nodes_.reserve(2 * centres.size() / 3);
  if (!centres.empty()) add_subtree(centres, boxes, true);
}

BoxTree::Parting BoxTree::part(std::span<Centre> centres, bool may_part_long_ones) {
  std::array low = centres[0].at;
  std::array high = low;
  float longest = 0;
  for (const Centre& centre : centres) {
    low = {std::min(low[0], centre.at[0]), std::min(low[1], centre.at[1]), std::min(low[2], centre.at[2])};
    high = {std::max(high[0], centre.at[0]), std::max(high[1], centre.at[1]), std::max(high[2], centre.at[2])};
    longest = std::max(longest, centre.length);
  }
  const std::array spreads{high[0] - low[0], high[1] - low[1], high[2] - low[2]};
  const auto axis = static_cast<std::size_t>(std::ranges::max_element(spreads) - spreads.begin());
  if (may_part_long_ones && 4 * longest > spreads[axis]) {
    const std::size_t long_ones = move_to_front(centres, [&](const Centre& c) { return 4 * c.length > spreads[axis]; });
    if (4 * long_ones < centres.size()) return {long_ones, true};
  }
  const float middle = low[axis] + spreads[axis] / 2;
  const std::size_t lower = move_to_front(centres, [&](const Centre& c) { return c.at[axis] < middle; });
  if (4 * std::min(lower, centres.size() - lower) >= centres.size()) return {lower, false};
  std::ranges::nth_element(centres, centres.begin() + std::ssize(centres) / 2, {},
                           [axis](const Centre& centre) { return centre.at[axis]; });
  return {centres.size() / 2, false};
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
    const auto [count, by_length] = part(centres, may_part_long_ones);
    add_subtree(centres.first(count), boxes, true);
    add_subtree(centres.subspan(count), boxes, !by_length);
    nodes_[at].box = nodes_[at + 1].box;
    extend(nodes_[at].box, nodes_[nodes_[at + 1].after].box);
  }
  nodes_[at].end = static_cast<Index>(items_.size());
  nodes_[at].after = static_cast<Index>(nodes_.size());
}

}  // namespace ifckernel::kernel
