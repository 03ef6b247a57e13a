#pragma once

#include <vector>

#include "kernel/exact/boundary.hpp"
#include "kernel/repair/heal.hpp"

namespace ifckernel::kernel {

/// The solids and open shells of a polyhedron whose faces are all valid, each a FacetedPiece with that `material`.
std::vector<boundary::AnyPiece> polyhedron_boundary(const HealedPolyhedron& healed, const MaterialPtr& material,
                                                    const Context& context);

/// The same piece with its planes and lines spelled out.
boundary::Piece with_geometry(const boundary::FacetedPiece& piece);

}  // namespace ifckernel::kernel
