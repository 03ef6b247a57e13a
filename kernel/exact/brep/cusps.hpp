#pragma once

#include "kernel/shape/brep.hpp"

namespace ifckernel::kernel::exact {

/// Where a loop turns nearly back on itself, moves the curves of the two edges to end exactly at their vertices.
/// Returns how many it moved.
std::size_t pin_edges_at_cusps(Brep& brep);

}  // namespace ifckernel::kernel::exact
