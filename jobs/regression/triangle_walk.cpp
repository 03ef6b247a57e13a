// Grows a region over a mesh, in the manner of Gumhold and Strasser's cut-border machine (1998). Each triangle is
// entered through an open edge, the gate, and costs one move. Its third corner is mostly a neighbour on the border, or
// else a new point. Any mesh can be walked; a manifold merely takes fewer seeds.

#include "jobs/regression/triangle_walk.hpp"

#include <algorithm>
#include <numeric>
#include <span>

namespace ifckernel::jobs {
namespace {

using kernel::Index;
using kernel::kNoIndex;

std::uint64_t key_of(Index from, Index to) { return std::uint64_t{from} << 32U | to; }

class Walker {
 public:
  Walker(const Mesh& mesh, bool is_mirrored)
      : triangles_(mesh.triangles),
        is_done_(triangles_.size()),
        numbers_(mesh.positions.size(), kNoIndex),
        starts_(mesh.positions.size() + 2),
        sides_(3 * triangles_.size()) {
    for (Triangle& triangle : triangles_) {
      if (is_mirrored) std::swap(triangle[1], triangle[2]);
      for (const Index point : triangle) ++starts_[point + 2];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (Index t = 0; t < triangles_.size(); ++t) {
      const Triangle& triangle = triangles_[t];
      for (std::size_t k = 0; k < 3; ++k)
        sides_[starts_[triangle[k] + 1]++] = {triangle[(k + 1) % 3], triangle[(k + 2) % 3], t};
    }
    walk_.steps.reserve(triangles_.size());
    walk_.positions.reserve(numbers_.size());
  }

  TriangleWalk walk() && {
    for (Index triangle = 0; triangle < triangles_.size(); ++triangle) {
      if (!is_done_[triangle]) add_seed(triangle);
      while (const std::optional<Front::Gate> gate = front_.next()) pass(*gate);
    }
    return std::move(walk_);
  }

 private:
  struct Side {
    Index to = 0;
    Index tip = 0;
    Index triangle = 0;
  };

  Index number(Index point) {
    if (numbers_[point] == kNoIndex) {
      numbers_[point] = static_cast<Index>(walk_.positions.size());
      walk_.positions.push_back(point);
    }
    return numbers_[point];
  }

  void add_seed(Index triangle) {
    const auto& [a, b, c] = triangles_[triangle];
    const Front::Gate corners{number(a), number(b), number(c)};
    is_done_[triangle] = true;
    walk_.steps.push_back({Move::seed, triangle, corners});
    front_.add({corners.from, corners.to, corners.opposite});
  }

  void pass(const Front::Gate& gate) {
    const Index from = walk_.positions[gate.from];
    const std::span<const Side> sides(sides_.data() + starts_[from], sides_.data() + starts_[from + 1]);
    const auto side = std::ranges::find_if(
        sides, [&, to = walk_.positions[gate.to]](const Side& own) { return own.to == to && !is_done_[own.triangle]; });
    if (side == sides.end()) {
      walk_.steps.push_back({Move::border});
      return front_.close(gate);
    }
    const Index known = numbers_[side->tip];
    Move move = Move::earlier;
    if (known == kNoIndex) {
      move = Move::new_opposite;
    } else if (known == front_.ahead(gate) || known == front_.behind(gate)) {
      move = known == front_.ahead(gate) ? Move::ahead : Move::behind;
    }
    is_done_[side->triangle] = true;
    walk_.steps.push_back({move, side->triangle, gate, number(side->tip)});
    front_.add({gate.from, gate.to, walk_.steps.back().tip});
  }

  std::vector<Triangle> triangles_;
  std::vector<bool> is_done_;
  std::vector<Index> numbers_;  ///< In the walk, for each position.
  std::vector<Index> starts_;   ///< Of the sides that start at each position.
  std::vector<Side> sides_;
  Front front_;
  TriangleWalk walk_;
};

}  // namespace

void Front::add(const Triangle& triangle) {
  if (const std::size_t points = std::size_t{std::ranges::max(triangle)} + 1; points > ahead_.size()) {
    ahead_.resize(2 * points, kNoIndex);
    behind_.resize(2 * points, kNoIndex);
  }
  for (std::size_t k = 0; k < 3; ++k) {
    const Gate gate{triangle[(k + 1) % 3], triangle[k], triangle[(k + 2) % 3]};
    if (open_.erase(key_of(gate.to, gate.from)) > 0) continue;
    open_.insert(key_of(gate.from, gate.to));
    gates_.push_back(gate);
    ahead_[gate.from] = gate.to;
    behind_[gate.to] = gate.from;
  }
}

std::optional<Front::Gate> Front::next() {
  while (!gates_.empty() && !open_.contains(key_of(gates_.back().from, gates_.back().to))) gates_.pop_back();
  return gates_.empty() ? std::nullopt : std::optional(gates_.back());
}

void Front::close(const Gate& gate) { open_.erase(key_of(gate.from, gate.to)); }

TriangleWalk walk_over(const Mesh& mesh, bool is_mirrored) { return Walker(mesh, is_mirrored).walk(); }

}  // namespace ifckernel::jobs
