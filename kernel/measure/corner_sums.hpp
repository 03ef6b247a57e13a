#pragma once

#include <span>
#include "ifckernel/evidence.hpp"
#include "ifckernel/mesh.hpp"

namespace ifckernel::kernel {

/// Of the instances' corners, measured from `origin`.
CornerSums corner_sums(std::span<const MeshInstance> instances, const Vec3& origin);

/// Whether they can be those of one shape whose corners have moved by no more than `leeway`.
bool agree(const CornerSums& first, const CornerSums& second, double leeway);

}  // namespace ifckernel::kernel
