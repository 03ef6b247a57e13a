#pragma once

#include "kernel/shape/body.hpp"

namespace ifckernel::kernel {

/// Gives coordinates to the faces whose texture has a mapping. The polyhedron is the part's shape, not yet placed.
void map_textures(const Part& part, Polyhedron& polyhedron);

}  // namespace ifckernel::kernel
