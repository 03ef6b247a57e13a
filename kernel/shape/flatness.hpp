#pragma once

#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel {

/// Whether all its faces are plane and all its edges straight, so that a polyhedron is the shape itself.
bool is_polyhedral(const Shape& shape);

}  // namespace ifckernel::kernel
