// A bounding volume hierarchy by the surface area heuristic, with bins (Wald, "On fast Construction of SAH-based
// Bounding Volume Hierarchies", 2007). Its floats only choose what to try, so they are padded and never lose a hit.
#include "kernel/proximity/ray_tree.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace ifckernel::kernel {
namespace {

constexpr std::array kAxes{&Vec3::x, &Vec3::y, &Vec3::z};
constexpr std::size_t kBins = 12;
/// Boxes grow by this share of the tree's radius, which is more than floats lose in them and in a ray.
constexpr double kPadding = 2e-6;

double half_area(const Box& box) {
  const Vec3 size = box.high - box.low;
  return box.empty() ? 0 : size.x * size.y + size.y * size.z + size.z * size.x;
}

Box box_around(std::span<const Index> items, std::span<const Box> boxes) {
  Box all;
  for (const Index item : items) extend(all, boxes[item]);
  return all;
}

/// Reorders at least two items, and returns how many go into the first half. That is never none or all.
std::size_t split(std::span<Index> items, std::span<const Box> boxes) {
  Box centres;
  for (const Index item : items) extend(centres, centre(boxes[item]));
  const auto bin_of = [&](Index item, double Vec3::*axis) {
    const double share = (centre(boxes[item]).*axis - centres.low.*axis) / (centres.high.*axis - centres.low.*axis);
    return share < 1 ? static_cast<std::size_t>(share * kBins) : kBins - 1;
  };
  double least = Box::kFar;
  std::pair<double Vec3::*, std::size_t> best{};
  for (const auto axis : kAxes) {
    std::array<Box, kBins> bins;
    std::array<double, kBins> counts{};
    for (const Index item : items) {
      extend(bins[bin_of(item, axis)], boxes[item]);
      ++counts[bin_of(item, axis)];
    }
    std::array<Box, kBins> from = bins;
    for (std::size_t bin = kBins - 1; bin-- > 0;) extend(from[bin], from[bin + 1]);
    Box below;
    double count = 0;
    for (std::size_t bin = 1; bin < kBins; ++bin) {
      extend(below, bins[bin - 1]);
      count += counts[bin - 1];
      const double cost = half_area(below) * count + half_area(from[bin]) * (static_cast<double>(items.size()) - count);
      if (!below.empty() && !from[bin].empty() && cost < least)
        std::tie(least, best) = std::pair{cost, std::pair{axis, bin}};
    }
  }
  if (least == Box::kFar) return items.size() / 2;
  return items.size() -
         std::ranges::partition(items, [&](Index item) { return bin_of(item, best.first) < best.second; }).size();
}

}  // namespace

RayTree::RayTree(std::span<const Box> boxes) {
  if (boxes.empty()) return;
  std::vector<Index> items(boxes.size());
  std::iota(items.begin(), items.end(), 0);
  const Box all = box_around(items, boxes);
  middle_ = centre(all);
  radius_ = diagonal(all) / 2;
  add_node(items, boxes, 0);
}

Index RayTree::add_node(std::span<Index> items, std::span<const Box> boxes, std::size_t level) {
  // Halves from there on reach any number of items that an index can have.
  const bool is_deep = level + 16 >= kMostLevels;
  std::vector<std::span<Index>> groups{items};
  while (groups.size() < std::min(kWidth, items.size())) {
    std::span<Index>& largest = *std::ranges::max_element(groups, {}, &std::span<Index>::size);
    const std::size_t count = is_deep || items.size() <= kWidth ? largest.size() / 2 : split(largest, boxes);
    const std::span<Index> second = largest.subspan(count);
    largest = largest.first(count);
    groups.push_back(second);
  }
  const auto number = static_cast<Index>(nodes_.size());
  nodes_.emplace_back();
  for (std::size_t lane = 0; lane < kWidth; ++lane) {
    const Box box = lane < groups.size() ? grown(box_around(groups[lane], boxes), kPadding * radius_) : Box();
    for (std::size_t axis = 0; axis < 3; ++axis) {
      nodes_[number].sides[2 * axis][lane] = static_cast<float>((box.low - middle_).*kAxes[axis]);
      nodes_[number].sides[2 * axis + 1][lane] = static_cast<float>((box.high - middle_).*kAxes[axis]);
    }
    if (lane >= groups.size()) continue;
    const Index child =
        groups[lane].size() == 1 ? kLeaf + groups[lane].front() : add_node(groups[lane], boxes, level + 1);
    nodes_[number].children[lane] = child;
  }
  return number;
}

RayTree::Probe::Probe(const RayTree& tree, const Vec3& origin, const Vec3& direction)
    : head_start(std::max(0.0, dot(tree.middle_ - origin, direction) - 2 * tree.radius_)) {
  // Finite, so that a ray in the plane of a box's side gives no 0 times infinity.
  constexpr float kSteepest = 1e20F;
  const Vec3 from = origin - tree.middle_ + direction * head_start;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    start[axis] = static_cast<float>(from.*kAxes[axis]);
    per_step[axis] = std::clamp(1 / static_cast<float>(direction.*kAxes[axis]), -kSteepest, kSteepest);
    near_side[axis] = 2 * axis + (per_step[axis] < 0 ? 1 : 0);
  }
}

RayTree::Lanes RayTree::Probe::entries(const Node& node) const {
  const auto larger = [](float a, float b) { return a > b ? a : b; };
  const auto smaller = [](float a, float b) { return a < b ? a : b; };
  Lanes result;
  for (std::size_t lane = 0; lane < kWidth; ++lane) {
    const auto at = [&](std::size_t axis, std::size_t is_far) {
      return (node.sides[near_side[axis] ^ is_far][lane] - start[axis]) * per_step[axis];
    };
    const float enters = larger(larger(at(0, 0), at(1, 0)), larger(at(2, 0), 0));
    const float leaves = smaller(smaller(at(0, 1), at(1, 1)), at(2, 1));
    result[lane] = enters <= leaves ? enters : -1;
  }
  return result;
}

}  // namespace ifckernel::kernel
