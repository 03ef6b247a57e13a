#pragma once

#include <optional>

#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel {

Box bounds(const Extrusion& extrusion);

/// A box that holds the shape, without building it; it may be larger than need be. There is none for a half-space, nor
/// where the description alone does not tell.
std::optional<Box> bounds(const Placed& placed);

/// Whether it reaches to infinity. An intersection is taken to if its first operand does.
bool is_unbounded(const Placed& placed);

}  // namespace ifckernel::kernel
