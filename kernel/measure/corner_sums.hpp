#pragma once

#include <array>
#include <vector>

#include "ifckernel/evidence.hpp"
#include "ifckernel/mesh.hpp"

namespace ifckernel::kernel {

/// What the corner sums need of a mesh, wherever it is placed.
struct CornerWeights {
  /// Summed over the sides at a vertex: each part of the normal, times each product of two parts of the direction.
  using Tensor = std::array<std::array<double, 6>, 3>;

  explicit CornerWeights(const Mesh& mesh);

  std::vector<Tensor> tensors;  ///< For each position.
  double steepness = 0;         ///< The square of how quickly they change as the corners move.
};

/// Adds up the corner sums of placed meshes.
class CornerSummer {
 public:
  enum class Vectors : std::uint8_t { narrow, wide };

  /// Either kind of vector instructions gives the same sums.
  explicit CornerSummer(Vectors vectors = Vectors::wide) : vectors_(vectors) {}

  /// `place` must keep lengths. It takes the mesh to where it is measured from.
  void add(const Mesh& mesh, const CornerWeights& weights, const Transform& place);
  [[nodiscard]] CornerSums total() const;

 private:
  Vectors vectors_;
  CornerSums sums_;
  double steepness_ = 0;
};

/// Whether they can be those of one shape whose corners have moved by no more than `leeway`.
bool agree(const CornerSums& first, const CornerSums& second, double leeway);

}  // namespace ifckernel::kernel
