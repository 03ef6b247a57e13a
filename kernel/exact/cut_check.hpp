#pragma once

#include <TopoDS_Shape.hxx>
#include <span>

namespace ifckernel::kernel::exact {

/// Whether the solids of `result` are the host less the cutters, as far as points throughout the host and one in each
/// cutter can tell.
bool looks_like_cut(const TopoDS_Shape& host, std::span<const TopoDS_Shape> cutters,
                    std::span<const TopoDS_Shape> result);

}  // namespace ifckernel::kernel::exact
