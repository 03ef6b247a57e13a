#pragma once

#include "converters/reader.hpp"
#include "converters/surfaces/surface.hpp"
#include "kernel/shape/shape.hpp"

namespace ifckernel::converters {

/// Stands a revolution about the y axis up, so that this becomes the z axis.
inline constexpr Transform kUpright{{1, 0, 0}, {0, 0, 1}, {0, -1, 0}, {}};

/// ExtrudedDirection times Depth. Throws a fault if that does not leave the profile's plane.
Vec3 read_extrusion_offset(Reader& reader, Entity item);

bool lies_in_profile_plane(const Axis& axis);

/// Checks that the axis lies in the profile's plane. A negative angle rotates the other way, and more than a full turn
/// is a full turn.
kernel::Revolution make_revolution(Entity item, kernel::Profile profile, const Axis& axis, double angle);

}  // namespace ifckernel::converters
