#pragma once

#include <optional>
#include "kernel/repair/heal.hpp"

namespace ifckernel::kernel {

/// The polyhedron without the faces with which a closed shell lies against itself, as the two ends of a rail that was
/// bent into a ring do. None if there are none.
std::optional<Polyhedron> without_abutting_faces(const HealedPolyhedron& healed);

}  // namespace ifckernel::kernel
