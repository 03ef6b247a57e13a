#pragma once

#include <cstdint>

#include "kernel/shape/polyhedron.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

/// What becomes of an open surface that is given twice, as a leaf or a label may be on purpose.
enum class DoubledSheets : std::uint8_t { stay, are_thinned };

/// Drops faces that repeat others, whichever way they point and however they are divided. Solids that touch keep the
/// faces between them. Equal points must have equal indices. Returns how many faces it dropped.
Index drop_repeated_faces(Polyhedron& polyhedron, DoubledSheets sheets, const Context& context);

}  // namespace ifckernel::kernel
