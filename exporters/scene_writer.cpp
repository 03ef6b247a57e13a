#include "exporters/scene_writer.hpp"

#include <fmt/core.h>

#include "kernel/math/box.hpp"
#include "kernel/tessellation/place_mesh.hpp"
#include "kernel/tolerances/unions.hpp"

namespace ifckernel::exporters {

SceneWriter::SceneWriter(const WriterSetup& setup)
    : setup_(setup), meshes_(setup.mesh, kernel::facet_through_exact), floats_(setup.scale()) {}

Contribution SceneWriter::prepare(const Element& element, const model::Geometry& geometry, kernel::Context& context) {
  std::vector<MeshInstance> instances = kernel::mesh_instances(geometry.bodies, meshes_, context);
  if (instances.empty()) return {};
  Box box;
  std::uint64_t triangles = 0;
  for (const MeshInstance& instance : instances) {
    extend(box, kernel::bounds(instance));
    triangles += instance.mesh->triangles.size();
  }
  const auto add = [this, element, box, instances = std::move(instances)](kernel::Context& /*own*/) {
    extend(box_, box);
    groups_.push_back({element, instances_.size(), instances.size()});
    instances_.insert(instances_.end(), instances.begin(), instances.end());
  };
  return {add, triangles};
}

void SceneWriter::shift_for_floats(std::string_view format, Report& report) {
  if (box_.empty()) return;
  const double bearable =
      setup_.is_united ? std::min(setup_.mesh.deflection, tolerance::kCoarsestFloat) : setup_.mesh.deflection;
  const auto along = [&](double low, double high) {
    // Subtracting from zero, unlike negating, never gives -0.
    return float_loss(low, high) > bearable ? 0 - std::round((low + high) / 2) : 0;
  };
  shift_ = {along(box_.low.x, box_.high.x), along(box_.low.y, box_.high.y), along(box_.low.z, box_.high.z)};
  if (shift_ == Vec3{}) return;
  report.shift += shift_;
  report.diagnostics.push_back(
      {.code = codes::kModelShifted.string(),
       .severity = Severity::warning,
       .message = fmt::format("The model was moved by ({:.0f}, {:.0f}, {:.0f}) m, as {}'s floats would lose more "
                              "than {} where it lies.",
                              shift_.x, shift_.y, shift_.z, format,
                              setup_.is_united ? "a clean solid can bear" : "the deflection")});
}

const SceneWriter::Placed& SceneWriter::placed(const MeshInstance& instance) {
  Transform place = instance.transform;
  place.origin += shift_;
  const Transform to_file = setup_.to_file();
  placed_.points.clear();
  for (const Vec3& position : instance.mesh->positions) placed_.points.push_back(to_file.point(place.point(position)));
  placed_.triangles = instance.mesh->triangles;
  if (determinant(place) < 0) {
    for (Triangle& triangle : placed_.triangles) std::swap(triangle[1], triangle[2]);
  }
  if (setup_.is_united) floats_.keep_apart(placed_.points, placed_.triangles);
  return placed_;
}

}  // namespace ifckernel::exporters
