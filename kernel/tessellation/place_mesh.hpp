#pragma once

#include <span>
#include <vector>

#include "ifckernel/mesh.hpp"
#include "kernel/tessellation/shared_meshes.hpp"

namespace ifckernel::kernel {

/// The shared meshes of the bodies that have any triangles. Throws a Fault if together they pass the limit.
/// `note` is told the body of each.
std::vector<MeshInstance> mesh_instances(std::span<const PlacedBody> bodies, SharedMeshes<>& meshes, Context& context,
                                         const std::function<void(const Body&)>& note = {});

/// The instances as one mesh in world coordinates, facing outward also where they are mirrored.
Mesh merged(std::span<const MeshInstance> instances);

/// The exact box of an instance's triangles, in world coordinates.
Box bounds(const MeshInstance& instance);

}  // namespace ifckernel::kernel
