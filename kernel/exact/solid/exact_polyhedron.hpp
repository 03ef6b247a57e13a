#pragma once

#include "kernel/exact/solid/exact_shape.hpp"

namespace ifckernel::kernel::exact {

/// Heals the polyhedron and builds its topology by index, in linear time.
ExactShape exact_polyhedron(const Polyhedron& raw, const Transform& placement, Context& context);

}  // namespace ifckernel::kernel::exact
