#pragma once

#include <vector>

#include "kernel/exact/boundary.hpp"
#include "kernel/shape/body.hpp"

namespace ifckernel::kernel::exact {

/// See ExactBackend::boundary_of.
std::vector<boundary::Piece> body_boundary(const Body& body, const Transform& placement, Context& context);

}  // namespace ifckernel::kernel::exact
