#pragma once

#include <TopoDS_Shape.hxx>
#include <span>

#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel::exact {

/// Whether `result` is what the operation makes of the host and the tools, going by points throughout the host and in
/// each tool. All are solids.
bool passes_spot_check(Boolean::Operation operation, const TopoDS_Shape& host, std::span<const TopoDS_Shape> tools,
                       std::span<const TopoDS_Shape> result);

}  // namespace ifckernel::kernel::exact
