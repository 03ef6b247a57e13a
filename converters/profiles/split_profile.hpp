#pragma once

#include "kernel/shape/profile.hpp"

namespace ifckernel::converters {

/// Whether the regions reach to both sides of the line through `origin` along the unit vector `direction`.
bool straddles(const kernel::Profile& profile, const Vec3& origin, const Vec3& direction);

/// The part of the regions to the left of that line.
kernel::Profile left_of(const kernel::Profile& profile, const Vec3& origin, const Vec3& direction);

/// Whether the regions are their own mirror image in that line.
bool is_symmetric(const kernel::Profile& profile, const Vec3& origin, const Vec3& direction);

}  // namespace ifckernel::converters
