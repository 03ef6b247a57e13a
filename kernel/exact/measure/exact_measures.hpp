#pragma once

#include <optional>
#include <vector>

#include "ifckernel/measures.hpp"
#include "kernel/shape/body.hpp"

namespace ifckernel::kernel {

/// The measures of the bodies' exact shapes together; none if nothing is left of them.
std::optional<Measures> exact_measures(const std::vector<PlacedBody>& bodies, Context& context);

}  // namespace ifckernel::kernel
