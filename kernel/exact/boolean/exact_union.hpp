#pragma once

#include <vector>

#include "kernel/exact/solid/exact_shape.hpp"

namespace ifckernel::kernel::exact {

/// A body that is one solid, with `placement` built in: a part for each connected piece of it. Flush faces that look
/// alike are merged. A shell whose curved faces cannot stay exact is faceted, and that is reported.
std::vector<ExactPart> exact_union(const Body& body, const Transform& placement, Context& context);

}  // namespace ifckernel::kernel::exact
