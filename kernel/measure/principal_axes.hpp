#pragma once

#include "ifckernel/measures.hpp"

namespace ifckernel::kernel {

/// The right-handed frame at the centroid in which the second moments have no mixed terms, the least spread first.
Transform principal_axes(const Moments& moments);

}  // namespace ifckernel::kernel
