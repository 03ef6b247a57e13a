#pragma once

#include "kernel/proximity/indexed_surface.hpp"

namespace ifckernel::kernel {

/// The first triangle along a unit vector before `bound`, which it lowers to there; kNoIndex if there is none.
Index first_hit(const IndexedMesh& mesh, const Vec3& origin, const Vec3& direction, double& bound);

/// Whether it is closed and goes round the point. For a point on it, the answer is either.
bool encloses(const IndexedMesh& mesh, const Vec3& point);

}  // namespace ifckernel::kernel
