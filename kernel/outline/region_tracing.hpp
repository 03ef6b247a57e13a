#pragma once

#include <vector>

#include "kernel/outline/arrangement.hpp"
#include "kernel/shape/profile.hpp"

namespace ifckernel::kernel {

/// The regions that the chosen faces make together. The loops of each are simple and apart; regions may touch.
/// What is left of a segment in one stretch is one segment again, on the same curve.
std::vector<Region> trace_regions(const Arrangement& arrangement, const std::vector<bool>& is_chosen);

}  // namespace ifckernel::kernel
