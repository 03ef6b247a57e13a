#pragma once

#include <span>

#include "kernel/boolean/bias.hpp"
#include "kernel/boolean/polyhedron_boolean.hpp"

namespace ifckernel::kernel {

/// Appends the faces of `edges`, on points of their own, to a result whose palette is those of all operands in turn.
/// If `tools_line_a_cut`, the faces of the later operands have been turned over, and lose their colours.
void add_faces(const WingedEdges& edges, std::span<const BiasedOperand> operands, bool tools_line_a_cut,
               BooleanGeometry& geometry, Combined& result);

}  // namespace ifckernel::kernel
