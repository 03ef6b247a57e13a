#pragma once

#include "kernel/boolean/flush.hpp"
#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel {

/// An extrusion with round sides, whose faces cannot move one by one, is moved and stretched as a whole so that its
/// ends lie in the planes that they are flush with. If those are not parallel, only one does. Other shapes stay.
/// `index` is the operand's place among `faces`.
Placed with_flush_ends(Placed operand, Index index, Boolean::Operation operation, OperandFaces& faces,
                       const Context& context);

}  // namespace ifckernel::kernel
