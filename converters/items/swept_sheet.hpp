#pragma once

#include <vector>
#include "converters/items/items.hpp"
#include "converters/surfaces/surface.hpp"

namespace ifckernel::converters {

/// The sheets within curves in z = 0, which may cross or nest.
Shapes planar_sheet(Reader& reader, Entity item, kernel::Path outer, std::vector<kernel::Path> holes,
                    const Transform& position);

/// A B-spline surface with clamped knots, all of it.
Shapes spline_sheet(Entity item, kernel::BSplineSurface surface, const Transform& position = {});

/// What curves in z = 0 sweep through, also by an offset within that plane.
Shapes extruded_sheet(Reader& reader, Entity item, std::vector<kernel::Path> curves, const Vec3& offset,
                      const Transform& position);

/// The same about any axis, by an angle of up to a full turn either way.
Shapes revolved_sheet(Entity item, std::vector<kernel::Path> curves, const Axis& axis, double angle,
                      const Transform& position);

}  // namespace ifckernel::converters
