#pragma once

#include <vector>

#include "kernel/repair/edge_table.hpp"
#include "kernel/repair/heal.hpp"

namespace ifckernel::kernel {

/// Turns faces over until neighbours agree; in each patch, the greater area keeps its side. Returns whether any turned.
bool orient_consistently(Polyhedron& polyhedron);

/// See MendedPolyhedron::mates.
std::vector<Index> find_mates(const Polyhedron& polyhedron, const EdgeTable& edges);

/// The faces that hang together through `mates`, in the order of their first faces.
std::vector<PolyhedronShell> find_shells(const Polyhedron& polyhedron, const std::vector<Index>& mates);

/// Finds the cavities, and turns closed shells that are inside out. Returns whether any turned.
bool orient_outward(MendedPolyhedron& mended);

}  // namespace ifckernel::kernel
