#pragma once

#include <vector>

#include "kernel/boolean/winged_edges.hpp"
#include "kernel/shape/polyhedron.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// A polyhedron as the mesh boolean holds it.
struct BiasedOperand {
  const Polyhedron* polyhedron = nullptr;
  Index first_face = 0;              ///< In the geometry.
  std::vector<Index> corner_points;  ///< Each corner's point in the geometry.
  std::vector<WingedEdges> solids;   ///< Each outer shell with its cavities, or all faces as one.
};

/// Adds a polyhedron to the geometry, before any crossing. In the biased points, which are measured from `origin`, its
/// faces have moved outward by `bias`, or inward if that is negative, and further by as much as they are warped.
/// `by_solids` takes a closed polyhedron apart into its solids; else it counts as one.
BiasedOperand add_operand(const Polyhedron& polyhedron, bool by_solids, double bias, const Vec3& origin,
                          BooleanGeometry& geometry, const Context& context);

}  // namespace ifckernel::kernel
