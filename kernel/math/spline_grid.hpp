#pragma once

#include <span>
#include <vector>

#include "kernel/math/bspline.hpp"

namespace ifckernel::kernel {

/// The positions that `evaluate` gives, along `vs` for each of `us` in turn, in a fraction of the time.
std::vector<Vec3> grid_points(const BSplineSurface& surface, std::span<const double> us, std::span<const double> vs);

}  // namespace ifckernel::kernel
