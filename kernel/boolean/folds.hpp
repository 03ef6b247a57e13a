#pragma once

#include <span>

#include "kernel/boolean/bias.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// Merges each face that is partly turned over with the flush faces that cover that part. Each face stays closed.
/// If `tools_line_a_cut`, the faces of the later operands are meant to be turned over.
void merge_folds(WingedEdges& edges, std::span<const BiasedOperand> operands, bool tools_line_a_cut,
                 BooleanGeometry& geometry, const Context& context);

}  // namespace ifckernel::kernel
