#pragma once

#include <vector>

#include "ifckernel/element.hpp"
#include "ifckernel/limits.hpp"
#include "kernel/shape/body.hpp"

namespace ifckernel::converters {

/// An element's geometry in world coordinates, its openings as booleans. Nothing is built yet. What cannot be read
/// is reported and left out; it throws only kernel::Interrupted.
std::vector<kernel::PlacedBody> describe(const Element& element, kernel::Context& context);

/// Completes findings with the element, and with the entity and line of their sources (the element's, for 0).
std::vector<Diagnostic> to_diagnostics(const Element& element, const std::vector<kernel::Finding>& findings);

/// The limits that the element's model was opened with.
const Limits& limits_of(const Element& element);

}  // namespace ifckernel::converters
