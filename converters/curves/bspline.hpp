#pragma once

#include "converters/reader.hpp"
#include "kernel/math/bspline.hpp"

namespace ifckernel::converters {

// Both throw a fault unless degree, knots, points and weights fit together and keep to the limits.
kernel::BSplineCurve read_bspline_curve(Reader& reader, Entity curve);
kernel::BSplineSurface read_bspline_surface(Reader& reader, Entity surface);

}  // namespace ifckernel::converters
