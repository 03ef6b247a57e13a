#pragma once

#include <TopoDS_Shape.hxx>
#include "kernel/shape/wire.hpp"

namespace ifckernel::kernel::exact {

/// A wire whose edges share their vertices, or a vertex for a point.
TopoDS_Shape exact_wire(const Wire& wire);

}  // namespace ifckernel::kernel::exact
