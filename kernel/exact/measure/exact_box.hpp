#pragma once

#include <TopoDS_Shape.hxx>

#include "ifckernel/geometry.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// The least box about a shape. Open CASCADE's exceptions pass.
Box exact_box(const TopoDS_Shape& shape, const Context& context);

}  // namespace ifckernel::kernel
