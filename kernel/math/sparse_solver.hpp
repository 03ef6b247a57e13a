#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "kernel/math/vector.hpp"

namespace ifckernel::kernel {

/// A square sparse matrix A, factorised once for any number of right sides. If A is banded, factorising and solving
/// take a time that is linear in its size.
class SparseSolver {
 public:
  struct Entry {
    std::size_t row = 0;
    std::size_t column = 0;
    double value = 0;
  };

  /// A must be regular, and is zero but for `entries`.
  SparseSolver(std::size_t size, std::span<const Entry> entries);

  /// The points x for which A x = `right_side`.
  [[nodiscard]] std::vector<Vec3> solve(std::span<const Vec3> right_side) const;

 private:
  struct Factors;

  std::shared_ptr<const Factors> factors_;
};

}  // namespace ifckernel::kernel
