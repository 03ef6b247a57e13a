#pragma once

#include <span>

#include "kernel/shape/shape.hpp"

namespace ifckernel::converters {

/// `first` less, or with, the others, which are given in the same coordinates as it. The result keeps the placement
/// of `first`, and is one node even if `first` is the result of the same operation.
kernel::Placed combine(kernel::Boolean::Operation operation, const kernel::Placed& first,
                       std::span<const kernel::Placed> others, kernel::SourceId source);

/// The same for a subtraction, in which cutters that go right through a prism are taken out of its profile. The result
/// is placed in the coordinates of the host's shape.
kernel::Placed subtract(const kernel::Placed& host, std::span<const kernel::Placed> cutters, kernel::SourceId source,
                        const kernel::Context& context);

}  // namespace ifckernel::converters
