#pragma once

#include "kernel/proximity/indexed_surface.hpp"
#include "kernel/tessellation/shared_meshes.hpp"
#include "model/ordered_run.hpp"

namespace ifckernel::model {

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
