#pragma once

#include <array>
#include <span>
#include <unordered_set>

#include "ifckernel/mesh.hpp"

namespace ifckernel::exporters {

/// Keeps manifold meshes so when they are rounded to floats and welded, also with each other.
class DistinctFloats {
 public:
  /// `metre` is that length in the meshes' unit.
  explicit DistinctFloats(double metre) : metre_(metre) {}

  /// Moves those positions, by a few steps of a float, that would round to the same as another of this mesh or an
  /// earlier one, or would leave a triangle without area.
  void keep_apart(std::span<Vec3> positions, std::span<const Triangle> triangles);

 private:
  using Floats = std::array<float, 3>;

  struct Hash {
    std::size_t operator()(const Floats& floats) const noexcept;
  };

  /// The smallest move there that every reader notices.
  [[nodiscard]] double step_at(const Vec3& position) const;
  void move_until_free(Vec3& position, const Vec3& direction);

  double metre_;
  std::unordered_set<Floats, Hash> taken_;
};

/// Half the distance between floats at the far side of the range, at most.
double float_loss(double low, double high);

}  // namespace ifckernel::exporters
