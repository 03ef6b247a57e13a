#pragma once

#include <numeric>
#include <vector>

#include "kernel/math/vec2.hpp"

namespace ifckernel::kernel {

/// Union-find. A set goes by its least member.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

  Index find(Index member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }

  void unite(Index a, Index b) {
    a = find(a);
    b = find(b);
    parents_[a < b ? b : a] = a < b ? a : b;
  }

 private:
  std::vector<Index> parents_;
};

}  // namespace ifckernel::kernel
