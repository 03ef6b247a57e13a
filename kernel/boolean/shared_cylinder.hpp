#pragma once

#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel {

/// Whether both are extrusions with a round side on one and the same cylinder, as an opening drawn on a curved wall.
bool share_a_cylinder(const Placed& a, const Placed& b);

}  // namespace ifckernel::kernel
