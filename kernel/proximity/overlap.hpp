#pragma once

#include <optional>
#include "kernel/proximity/indexed_surface.hpp"

namespace ifckernel::kernel {

/// A point at which two surfaces overlap by more than `thickness`, which must be positive: a ball of that diameter lies
/// within both, or the surface of one is that deep in the other, or two open ones pass through each other by that much.
std::optional<Vec3> find_overlap(const IndexedSurface& first, const IndexedSurface& second, double thickness);

}  // namespace ifckernel::kernel
