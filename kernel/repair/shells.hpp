#pragma once

#include <vector>

#include "kernel/repair/edge_table.hpp"
#include "kernel/repair/heal.hpp"

namespace ifckernel::kernel {

/// Reverses faces until neighbours agree; in each patch, the greater area keeps its side. Returns whether any changed.
bool orient_consistently(Polyhedron& polyhedron);

/// See HealedPolyhedron::twins.
std::vector<Index> find_twins(const Polyhedron& polyhedron, const EdgeTable& edges);

/// The faces that are connected through `twins`, in the order of their first faces.
std::vector<PolyhedronShell> find_shells(const Polyhedron& polyhedron, const std::vector<Index>& twins);

struct ShellExtent {
  double volume = 0;  ///< Negative if the shell faces inward, and zero if it is flat.
  Box box;
};

/// One for each shell. That of an open one is empty.
std::vector<ShellExtent> extents_of(const HealedPolyhedron& healed);

/// Finds the cavities, and reverses closed shells that are inside out. Returns whether there were any.
bool orient_outward(HealedPolyhedron& healed, const std::vector<ShellExtent>& extents, const Context& context);

}  // namespace ifckernel::kernel
