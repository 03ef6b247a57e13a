#pragma once

#include <optional>

#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel {

/// A finite shape that is the same as the given one inside `box`; none if an unbounded one has nothing in common with
/// the box. The box and the result are in the coordinates that its placement leads to.
std::optional<Placed> bounded(const Placed& placed, const Box& box);

}  // namespace ifckernel::kernel
