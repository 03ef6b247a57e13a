#pragma once

#include <optional>
#include <vector>

#include "kernel/exact/boundary.hpp"
#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel {

/// A solid for each region, with `placement` built in. None unless its faces are plainly planes and circular cylinders.
std::optional<std::vector<boundary::Piece>> prism_boundary(const Extrusion& extrusion, const Transform& placement,
                                                           const MaterialPtr& material, const Context& context);

}  // namespace ifckernel::kernel
