#pragma once

#include "kernel/math/path.hpp"

// Where the directrix of a disk bends too tightly for its radius.

namespace ifckernel::kernel {

/// The path without the straight segments that are shorter than the radius, and than the mitres at their ends take.
Path without_stubs(const Path& path, double radius);

/// Widens the arcs whose radius is the disk's by a hair, and returns whether there were any.
bool ease_pinching_arcs(Path& path, double radius);

}  // namespace ifckernel::kernel
