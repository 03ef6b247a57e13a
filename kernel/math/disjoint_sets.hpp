#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "kernel/math/vec2.hpp"

namespace ifckernel::kernel {

/// Union-find with path halving. A set is represented by its least member, whatever the order of the unions.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

  Index find(Index member) {
    while (parents_[member] != member) {
      parents_[member] = parents_[parents_[member]];
      member = parents_[member];
    }
    return member;
  }

  void unite(Index a, Index b) {
    a = find(a);
    b = find(b);
    parents_[std::max(a, b)] = std::min(a, b);
  }

 private:
  std::vector<Index> parents_;
};

}  // namespace ifckernel::kernel
