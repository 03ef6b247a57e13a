#pragma once

#include "kernel/proximity/indexed_surface.hpp"
#include "kernel/proximity/triangle_pairs.hpp"

namespace ifckernel::kernel {

/// The nearest point of each to the other; one point of both if either is within the other. Neither may be empty.
Segment nearest_points(const IndexedSurface& first, const IndexedSurface& second);

}  // namespace ifckernel::kernel
