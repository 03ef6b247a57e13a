#pragma once

#include "kernel/exact/solid/exact_shape.hpp"

namespace ifckernel::kernel::exact {

/// A shape of one solid, with the neighbouring faces merged that lie on one surface and look alike. If that fails or
/// gives no valid solid, it is returned as it is.
ExactShape merge_flush_faces(ExactShape shape, const Context& context);

}  // namespace ifckernel::kernel::exact
