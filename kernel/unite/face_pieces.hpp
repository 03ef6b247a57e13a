#pragma once

#include "kernel/shape/polyhedron.hpp"

namespace ifckernel::kernel {

/// Makes a face of each piece that a boolean has left of one, as a wall parts a floor. No loop changes.
Polyhedron with_connected_faces(Polyhedron polyhedron);

}  // namespace ifckernel::kernel
