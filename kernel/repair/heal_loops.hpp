#pragma once

#include "kernel/shape/polyhedron.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// Puts each face's largest loop first and makes the loops inside it run the other way. A loop outside it, or an
/// island in one of its holes, becomes a face of its own.
void arrange_loops(Polyhedron& polyhedron, const Context& context = {});

/// Cuts each loop that comes back to a point into its lobes, if they all run the same way, and arranges the loops.
/// Returns whether there was one.
bool split_pinched_loops(Polyhedron& polyhedron, const Context& context = {});

}  // namespace ifckernel::kernel
