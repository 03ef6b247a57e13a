#pragma once

#include "kernel/exact/boundary.hpp"
#include "kernel/exact/solid/exact_shape.hpp"

namespace ifckernel::kernel::exact {

/// One of the pieces of `part`. Throws a Fault, or one of Open CASCADE's exceptions, if it is incomplete.
boundary::Piece to_boundary(const TopoDS_Shape& piece, const ExactPart& part);

}  // namespace ifckernel::kernel::exact
