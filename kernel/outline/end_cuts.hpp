#pragma once

#include <optional>

#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel {

/// The same difference, with a round extrusion made shorter in place of the cutters that take a whole end off it
/// squarely. It is placed in the coordinates of `difference`, whose first operand must not be moved in them. There is
/// no result if no cutter does that.
std::optional<Placed> cut_ends(const Boolean& difference, SourceId source, const Context& context);

}  // namespace ifckernel::kernel
