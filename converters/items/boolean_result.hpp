#pragma once

#include <span>

#include "kernel/shape/shape.hpp"

namespace ifckernel::converters {

/// `first` less, or with, the others, which are given in the same coordinates as it. The result keeps the placement
/// of `first`, and is one node even if `first` is the result of the same operation.
kernel::Placed combine(kernel::Boolean::Operation operation, const kernel::Placed& first,
                       std::span<const kernel::Placed> others, kernel::SourceId source);

bool is_half_space(const kernel::Placed& placed);

}  // namespace ifckernel::converters
