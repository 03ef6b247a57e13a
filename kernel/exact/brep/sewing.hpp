#pragma once

#include "kernel/shape/brep.hpp"

namespace ifckernel::kernel::exact {

/// Drops edges no longer than `gap`, and joins faces whose free edges are at most `gap` apart.
/// Returns whether any were joined.
bool sew(Brep& brep, double gap, const Context& context);

}  // namespace ifckernel::kernel::exact
