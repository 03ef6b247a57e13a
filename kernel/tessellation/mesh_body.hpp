#pragma once

#include <vector>

#include "ifckernel/mesh.hpp"
#include "kernel/shape/body.hpp"
#include "kernel/tessellation/facet.hpp"

namespace ifckernel::kernel {

struct BodyMesh {
  Mesh mesh;                      ///< In the body's coordinates. Its parts name no item, so equal bodies can share it.
  std::vector<Index> body_parts;  ///< The body's part behind each of the mesh's parts.
};

/// Meshes all parts of a body. A part that fails is reported and left out.
BodyMesh mesh_body(const Body& body, const MeshOptions& options, FacetFallback fallback, Context& context);

/// Triangulates a polyhedron whose faces are planar and have their outer loop first.
Mesh to_mesh(const Polyhedron& polyhedron);

}  // namespace ifckernel::kernel
