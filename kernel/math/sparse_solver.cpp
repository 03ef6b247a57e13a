// Eigen's sparse LU decomposition with partial pivoting. The columns keep their order, so the factors of a banded
// matrix are banded too.

#include "kernel/math/sparse_solver.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseLU>
#include <new>

#include "platform/assertion.hpp"

namespace ifckernel::kernel {

struct SparseSolver::Factors {
  Eigen::SparseLU<Eigen::SparseMatrix<double>, Eigen::NaturalOrdering<int>> lu;
};

SparseSolver::SparseSolver(std::size_t size, std::span<const Entry> entries) {
  std::vector<Eigen::Triplet<double>> triplets;
  triplets.reserve(entries.size());
  for (const auto& [row, column, value] : entries) triplets.emplace_back(row, column, value);
  Eigen::SparseMatrix<double> matrix(size, size);
  matrix.setFromTriplets(triplets.begin(), triplets.end());

  auto factors = std::make_shared<Factors>();
  factors->lu.compute(matrix);
  // Eigen reports a lack of memory by its message alone, and for a regular matrix nothing else can fail.
  if (!factors->lu.lastErrorMessage().empty()) throw std::bad_alloc();
  factors_ = std::move(factors);
}

std::vector<Vec3> SparseSolver::solve(std::span<const Vec3> right_side) const {
  const Eigen::Index size = factors_->lu.rows();
  IFCKERNEL_ASSERT(std::ssize(right_side) == size, "a right side has a point for each row");
  std::vector<Vec3> solution(right_side.size());
  Eigen::VectorXd known(size);
  Eigen::VectorXd unknown(size);
  for (double Vec3::*coordinate : {&Vec3::x, &Vec3::y, &Vec3::z}) {
    for (Eigen::Index i = 0; i < size; ++i) known[i] = right_side[i].*coordinate;
    unknown = factors_->lu.solve(known);
    for (Eigen::Index i = 0; i < size; ++i) solution[i].*coordinate = unknown[i];
  }
  return solution;
}

}  // namespace ifckernel::kernel
