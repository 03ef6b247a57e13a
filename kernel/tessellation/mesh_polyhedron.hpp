#pragma once

#include "kernel/shape/polyhedron.hpp"
#include "kernel/support/context.hpp"

namespace ifckernel::kernel {

struct PolyhedronMesh {
  Mesh mesh;
  bool has_crossing_loops = false;
};

/// Its faces as triangles, grouped by material. The mesh is closed if the polyhedron `is_closed` and has a triangle.
PolyhedronMesh mesh_polyhedron(const Polyhedron& polyhedron, bool is_closed, const MaterialPtr& default_material,
                               const Context& context);

}  // namespace ifckernel::kernel
