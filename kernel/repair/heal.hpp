#pragma once

#include <vector>

#include "kernel/shape/polyhedron.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// Faces that are connected by their edges.
struct PolyhedronShell {
  std::vector<Index> faces;
  bool closed = false;
  Index cavity_of = kNoIndex;  ///< The shell that this closed one is a cavity in. Its faces point into the cavity.
};

struct HealedPolyhedron {
  /// Every face is planar and has its outer loop first, and its holes run the other way. Closed shells face outward.
  Polyhedron polyhedron;
  /// For each corner, the corner at which the neighbouring face starts along the same edge the other way; kNoIndex
  /// on a border. Where more than two faces meet at an edge, they are paired so that each shell is a manifold.
  std::vector<Index> twins;
  std::vector<PolyhedronShell> shells;
};

/// Makes sense of faceted input, in near-linear time: joins equal points, drops faces without area, repeated
/// ones and buried ones, splits warped faces, closes T-junctions, and orients. Reports what was at fault, with the
/// source 0.
HealedPolyhedron heal(const Polyhedron& raw, Context& context);

/// The same, but warped and flat faces may remain: enough for what is only to be triangulated.
HealedPolyhedron heal_connections(const Polyhedron& raw, Context& context);

}  // namespace ifckernel::kernel
