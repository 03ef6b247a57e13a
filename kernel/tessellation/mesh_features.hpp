#pragma once

#include <vector>
#include "ifckernel/mesh.hpp"
#include "kernel/math/vector.hpp"

namespace ifckernel::kernel {

struct MeshFeatures {
  std::vector<Index> faces;  ///< For each triangle; see MeshBuffers::faces.
  std::vector<Index>
      edges;  ///< For each crease and border, the corner at which it starts: three times the triangle, plus 0 to 2.
};

/// `part_of` has each triangle's part. The angle is in radians.
MeshFeatures features_of(const Mesh& mesh, const std::vector<Index>& part_of, double crease_angle);

}  // namespace ifckernel::kernel
