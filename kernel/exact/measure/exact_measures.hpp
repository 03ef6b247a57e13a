#pragma once

#include <TopoDS_Shape.hxx>

#include <optional>

#include "ifckernel/measures.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// None if the shape is empty. Open CASCADE's exceptions pass.
std::optional<Measures> exact_measures(const TopoDS_Shape& shape, Context& context);

}  // namespace ifckernel::kernel
