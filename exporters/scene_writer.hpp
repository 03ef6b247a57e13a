#pragma once

#include <vector>

#include "exporters/writer.hpp"
#include "kernel/math/box.hpp"
#include "kernel/tessellation/place_mesh.hpp"

namespace ifckernel::exporters {

/// The base of formats that must see the whole model before they write. It gathers the shared meshes' instances.
class SceneWriter : public Writer {
 public:
  explicit SceneWriter(const WriterSetup& setup) : meshes_(setup.mesh, kernel::facet_through_exact) {}

  Contribution prepare(const Element& /*element*/, const std::vector<kernel::PlacedBody>& bodies,
                       kernel::Context& context) final {
    std::vector<MeshInstance> instances = kernel::mesh_instances(bodies, meshes_, context);
    if (instances.empty()) return {};
    Box box;
    std::uint64_t triangles = 0;
    for (const MeshInstance& instance : instances) {
      extend(box, kernel::bounds(instance));
      triangles += instance.mesh->triangles.size();
    }
    const auto add = [this, box, instances = std::move(instances)] {
      extend(box_, box);
      instances_.insert(instances_.end(), instances.begin(), instances.end());
    };
    return {add, triangles};
  }

 protected:
  [[nodiscard]] const std::vector<MeshInstance>& instances() const { return instances_; }
  [[nodiscard]] const Box& box() const { return box_; }

 private:
  kernel::SharedMeshes<> meshes_;
  std::vector<MeshInstance> instances_;
  Box box_;
};

}  // namespace ifckernel::exporters
