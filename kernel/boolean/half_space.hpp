#pragma once

#include <optional>

#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel {

/// A finite shape that is the same as the half-space inside `box`; none if they have nothing in common.
/// The box and the result are in the coordinates that `placement` leads to.
std::optional<Placed> bounded(const HalfSpace& half_space, const Transform& placement, const Box& box);

}  // namespace ifckernel::kernel
