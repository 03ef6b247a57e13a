#pragma once

#include <optional>
#include <span>

#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel {

/// A boolean on polyhedra with planar faces, all operands at once; an intersection takes just two. They are closed
/// and face outward, except that an open first operand of a subtraction or intersection is trimmed like a sheet.
///
/// Each face is cut in its own plane by the sections of the other operands just under and just over that plane, so
/// flush and touching faces are no special case. Gives nothing if the result is not watertight or its volume is
/// implausible.
std::optional<Polyhedron> combine(Boolean::Operation operation, std::span<const Polyhedron> operands,
                                  bool first_is_closed, const Context& context);

}  // namespace ifckernel::kernel
