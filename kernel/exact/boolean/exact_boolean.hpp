#pragma once

#include "kernel/exact/solid/exact_shape.hpp"

namespace ifckernel::kernel::exact {

/// Applies all operands at once where that works, else one by one. An operand that cannot be applied is reported
/// as codes::kBooleanFailed; the host then stays uncut by it, or beside it in a union.
ExactShape exact_boolean(const Boolean& boolean, const Transform& placement, Context& context);

}  // namespace ifckernel::kernel::exact
