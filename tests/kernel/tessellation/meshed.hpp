#pragma once

#include <string>

#include "ifckernel/mesh.hpp"
#include "kernel/shape/shape.hpp"

namespace ifckernel::testing {

/// A shape's mesh, measured from its triangles alone.
struct Meshed {
  Mesh mesh;
  double volume = 0;
  double area = 0;
  bool watertight = false;
  std::string codes;  ///< Empty unless something was wrong, or the direct way declined.
};

Meshed meshed(const kernel::Placed& placed, const MeshOptions& options = {});

}  // namespace ifckernel::testing
