#pragma once

#include <vector>

#include "kernel/unite/face_index.hpp"

namespace ifckernel::kernel {

struct NestedShell {
  std::vector<Index> faces;
  double volume = 0;  ///< Negative for a cavity.
  double area = 0;
  Index parent = kNoIndex;  ///< The smallest shell around it.

  /// That of a slab with this volume and area.
  [[nodiscard]] double thickness() const { return 2 * std::abs(volume) / area; }
};

/// The shells of a watertight polyhedron that does not cross itself, from the largest down.
std::vector<NestedShell> nested_shells(const Polyhedron& polyhedron, const Context& context);

/// Tells which volume of air a place is in, by the number of the cavity about it, or kNoIndex for the outside.
class AirVolumes {
 public:
  /// The surface must outlive this.
  AirVolumes(const FaceIndex& surface, const Context& context);

  /// Within the material, it is a number that no air has.
  [[nodiscard]] Index about(const Vec3& point) const;

  [[nodiscard]] Index before(Index face) const;

 private:
  const FaceIndex& surface_;
  std::vector<NestedShell> shells_;
  std::vector<Index> shell_of_;
};

/// Drops the shells that are on average no thicker than this.
void drop_flat_shells(Polyhedron& polyhedron, double thickness);

}  // namespace ifckernel::kernel
