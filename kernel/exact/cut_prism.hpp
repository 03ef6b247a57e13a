#pragma once

#include <optional>
#include <vector>

#include "kernel/exact/boundary.hpp"
#include "kernel/tessellation/facet_boolean.hpp"

namespace ifckernel::kernel {

/// Whether all operands are polyhedral but for extrusions, so that `cut_prism_boundary` may have a result.
bool may_be_cut_prism(const Boolean& boolean);

/// The solids of a difference in which one operand, the host or a tool, is an upright prism over lines and circular
/// arcs, and all others are polyhedral. There is no result for any other boolean, or where the result is not sure.
std::optional<std::vector<boundary::Piece>> cut_prism_boundary(const FacetedOperands& operands,
                                                               const MaterialPtr& material, const Context& context);

}  // namespace ifckernel::kernel
