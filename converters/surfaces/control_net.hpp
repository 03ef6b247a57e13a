#pragma once

#include "kernel/math/path.hpp"

namespace ifckernel::converters {

/// The control points and weights of one row or column of a surface's net.
kernel::BSplineCurve net_line(const kernel::BSplineSurface& surface, bool along_u, std::size_t index);

/// The sides of a surface with clamped knots, counter-clockwise in its parameters. Poles are left out.
kernel::Path boundary_of(const kernel::BSplineSurface& clamped_surface);

}  // namespace ifckernel::converters
