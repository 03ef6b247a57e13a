#pragma once

#include <span>
#include "ifckernel/element.hpp"
#include "ifckernel/run.hpp"

namespace ifckernel::exporters {

/// What moves the middle of the elements' box to the origin, in whole millimetres.
Vec3 centring_shift(std::span<const Element> elements, const RunOptions& run);

}  // namespace ifckernel::exporters
