#pragma once

#include <vector>

#include "kernel/exact/boundary.hpp"
#include "kernel/repair/heal.hpp"

namespace ifckernel::kernel {

/// The solids and open shells of a polyhedron whose faces are all valid. `material` is the pieces'.
std::vector<boundary::Piece> polyhedron_boundary(const HealedPolyhedron& healed, const MaterialPtr& material,
                                                 const Context& context);

}  // namespace ifckernel::kernel
