#pragma once

#include "kernel/exact/solid/exact_shape.hpp"
#include "kernel/exact/valid_polyhedron.hpp"

namespace ifckernel::kernel::exact {

/// See FindTangled.
std::vector<Index> tangled_faces(const HealedPolyhedron& healed, std::span<const Index> doubtful,
                                 const Context& context);

/// The topology of a polyhedron whose faces are all valid.
ExactShape exact_polyhedron(const HealedPolyhedron& healed, const Context& context);

/// Heals the polyhedron and builds its topology by index, in linear time.
ExactShape exact_polyhedron(const Polyhedron& raw, const Transform& placement, Context& context);

}  // namespace ifckernel::kernel::exact
