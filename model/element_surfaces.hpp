#pragma once

#include <map>

#include "kernel/proximity/indexed_surface.hpp"
#include "kernel/tessellation/shared_meshes.hpp"
#include "model/ordered_run.hpp"

namespace ifckernel::model {

/// An element's meshes, with what an index must know of their exactness.
struct MeshedElement {
  std::vector<MeshInstance> instances;
  std::vector<std::uint8_t> is_polyhedral;  ///< For each instance: the mesh is the shape itself.
  double deflection = 0;
};

/// `deflection` is that of `meshes`. Throws a Fault if it passes the limit on triangles.
MeshedElement mesh_element(const Bodies& bodies, kernel::SharedMeshes<>& meshes, double deflection,
                           kernel::Context& context);

/// Indexes elements that are meshed already, on one thread. A shared mesh is indexed once.
class MeshIndexer {
 public:
  kernel::IndexedSurface index(MeshedElement element);

 private:
  std::map<std::weak_ptr<const Mesh>, std::shared_ptr<const kernel::IndexedMesh>, std::owner_less<>> indexed_;
};

/// Makes the indexed surfaces of elements, for many threads at once. Equal geometry is meshed and indexed once.
class Surfaces {
 public:
  explicit Surfaces(const MeshOptions& options);

  /// Empty if there is nothing to build. Throws a Fault if it passes the limit on triangles.
  kernel::IndexedSurface of(const Bodies& bodies, kernel::Context& context);

 private:
  struct Built {
    kernel::IndexedMesh mesh;
    std::vector<kernel::Index> body_parts;
  };

  double deflection_;
  kernel::SharedMeshes<Built> meshes_;
};

}  // namespace ifckernel::model
