#pragma once

#include "kernel/exact/solid/exact_shape.hpp"
#include "kernel/repair/heal.hpp"

namespace ifckernel::kernel::exact {

/// The polyhedron placed and healed, with faces that are all valid. Throws a Fault if none has an area.
HealedPolyhedron valid_polyhedron(const Polyhedron& raw, const Transform& placement, Context& context);

/// Heals the polyhedron and builds its topology by index, in linear time.
ExactShape exact_polyhedron(const Polyhedron& raw, const Transform& placement, Context& context);

}  // namespace ifckernel::kernel::exact
