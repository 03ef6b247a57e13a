#pragma once

#include <vector>

#include "ifckernel/element.hpp"
#include "kernel/shape/body.hpp"
#include "kernel/shape/wire.hpp"

namespace ifckernel::model {

/// An element's geometry where it is placed, its openings as booleans. Nothing is built yet. What cannot be read
/// is reported and left out; it throws only kernel::Interrupted.
std::vector<kernel::PlacedBody> describe(const Element& element, kernel::Context& context);

/// The same for its curves and points.
kernel::Wires describe_wires(const Element& element, kernel::Context& context);

/// All that an output shows of an element.
struct Geometry {
  std::vector<kernel::PlacedBody> bodies;
  kernel::Wires wires;
};

/// Its bodies, and its wires if it was selected with them.
Geometry shown_geometry(const Element& element, std::vector<kernel::PlacedBody> bodies, kernel::Context& context);

}  // namespace ifckernel::model
