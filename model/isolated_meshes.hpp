#pragma once

#include <span>
#include <string>

#include "model/element_surfaces.hpp"
#include "model/streaming.hpp"

namespace ifckernel::isolation {
class Assignment;
}

namespace ifckernel::model {

/// Meshes the elements in a worker. An element without triangles has no value.
void mesh_in_worker(std::span<const Element> elements, const MeshOptions& mesh, const RunOptions& run,
                    const Receive<MeshedElement>& receive);

/// The worker's side of that.
std::string serve_meshes(isolation::Assignment& assignment);

}  // namespace ifckernel::model
