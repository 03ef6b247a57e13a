#pragma once

#include "kernel/boolean/winged_edges.hpp"
#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel {

/// The boolean of two solids, whose crossings it adds to the geometry. A first one that is not closed is a sheet, and
/// is only trimmed.
WingedEdges overlay(Boolean::Operation operation, const WingedEdges& first, bool first_is_closed,
                    const WingedEdges& second, BooleanGeometry& geometry, const Context& context);

}  // namespace ifckernel::kernel
