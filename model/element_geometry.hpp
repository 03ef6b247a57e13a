#pragma once

#include <vector>

#include "ifckernel/element.hpp"
#include "kernel/shape/body.hpp"

namespace ifckernel::model {

/// An element's geometry in world coordinates, its openings as booleans. Nothing is built yet. What cannot be read
/// is reported and left out; it throws only kernel::Interrupted.
std::vector<kernel::PlacedBody> describe(const Element& element, kernel::Context& context);

}  // namespace ifckernel::model
