#pragma once

#include <vector>

#include "kernel/shape/polyhedron.hpp"
#include "kernel/support/context.hpp"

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

/// Drops the shells that are on average no thicker than this.
void drop_flat_shells(Polyhedron& polyhedron, double thickness);

}  // namespace ifckernel::kernel
