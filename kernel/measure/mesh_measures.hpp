#pragma once

#include <span>

#include "ifckernel/measures.hpp"
#include "ifckernel/mesh.hpp"

namespace ifckernel::kernel {

/// The measures of some instances together, which were meshed with this deflection. There must be a triangle.
Measures mesh_measures(std::span<const MeshInstance> instances, double deflection);

}  // namespace ifckernel::kernel
