#pragma once

#include "ifckernel/mesh.hpp"
#include "ifckernel/polyline.hpp"

namespace ifckernel::kernel {

/// Whether a triangle has a point in the box, or the mesh is closed and holds the box.
bool meets(const MeshInstance& instance, const Box& box);

bool meets(const Polyline& polyline, const Box& box);

}  // namespace ifckernel::kernel
