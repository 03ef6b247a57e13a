#pragma once

#include <optional>

#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel {

/// The same difference, with the cutters that go right through a prism taken out of its profile: an extrusion, or a
/// boolean of that and the other cutters. It is placed in the coordinates of `difference`, whose first operand must not
/// be moved in them. There is no result if no cutter can surely be taken out so.
std::optional<Placed> cut_through_openings(const Boolean& difference, SourceId source, const Context& context);

}  // namespace ifckernel::kernel
