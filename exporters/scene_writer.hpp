#pragma once

#include <span>
#include <vector>

#include "exporters/distinct_floats.hpp"
#include "exporters/writer.hpp"
#include "kernel/tessellation/shared_meshes.hpp"

namespace ifckernel::exporters {

/// The base of formats that must see the whole model before they write. It gathers the shared meshes' instances.
class SceneWriter : public Writer {
 public:
  explicit SceneWriter(const WriterSetup& setup);

  Contribution prepare(const Element& element, const model::Geometry& geometry, kernel::Context& context) override;

 protected:
  struct Group {
    Element element;
    std::size_t first = 0;
    std::size_t count = 0;
  };

  /// An instance in the output's coordinates. Its triangles are those of the mesh, turned if it is mirrored.
  struct Placed {
    std::vector<Vec3> points;
    std::vector<Triangle> triangles;
  };

  [[nodiscard]] const WriterSetup& setup() const { return setup_; }
  [[nodiscard]] const std::vector<Group>& groups() const { return groups_; }
  [[nodiscard]] const std::vector<MeshInstance>& instances() const { return instances_; }
  [[nodiscard]] std::span<const MeshInstance> instances_of(const Group& group) const {
    return std::span(instances_).subspan(group.first, group.count);
  }

  /// Brings the model to the origin if floats would lose too much where it lies, and reports that.
  void shift_for_floats(std::string_view format, Report& report);

  /// Valid until the next call. What is united stays a manifold as floats, if each instance is placed once.
  const Placed& placed(const MeshInstance& instance);

 private:
  const WriterSetup& setup_;
  kernel::SharedMeshes<> meshes_;
  std::vector<MeshInstance> instances_;
  std::vector<Group> groups_;
  Box box_;
  Vec3 shift_;
  DistinctFloats floats_;
  Placed placed_;
};

}  // namespace ifckernel::exporters
