#pragma once

#include "kernel/exact/solid/exact_shape.hpp"

namespace ifckernel::kernel::exact {

/// The result of a polyhedral boolean as an exact shape. One without faces has no pieces.
ExactShape as_exact(const Polyhedron& polyhedron, Context& context);

}  // namespace ifckernel::kernel::exact
