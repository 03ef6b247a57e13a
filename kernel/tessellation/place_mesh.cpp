#include "kernel/tessellation/place_mesh.hpp"

#include <array>

#include "kernel/math/box.hpp"
#include "platform/assertion.hpp"

namespace ifckernel::kernel {
namespace {

void append(Mesh& target, const MeshInstance& instance) {
  const Mesh& mesh = *instance.mesh;
  const auto first_point = static_cast<Index>(target.positions.size());
  for (std::size_t i = 0; i < mesh.parts.size(); ++i) {
    MeshPart& part = target.parts.emplace_back(mesh.parts[i]);
    part.first_triangle += static_cast<Index>(target.triangles.size());
    part.item = instance.items[i];
  }
  for (const Vec3& position : mesh.positions) target.positions.push_back(instance.transform.point(position));

  const bool mirrored = determinant(instance.transform) < 0;
  const std::array<std::size_t, 3> order{0, mirrored ? 2U : 1U, mirrored ? 1U : 2U};
  const Transform for_normals = normal_transform(instance.transform);
  const bool rigid = is_rigid(instance.transform);
  if (!mesh.tex_coords.empty()) target.tex_coords.resize(target.normals.size());
  for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
    const Triangle& triangle = mesh.triangles[t];
    target.triangles.push_back(
        {first_point + triangle[0], first_point + triangle[order[1]], first_point + triangle[order[2]]});
    for (const std::size_t k : order) {
      const Vec3 normal = for_normals.vector(to_vector(mesh.normals[3 * t + k]));
      target.normals.push_back(to_normal(rigid ? normal : normalized(normal)));
      if (!mesh.tex_coords.empty()) target.tex_coords.push_back(mesh.tex_coords[3 * t + k]);
    }
  }
}

}  // namespace

std::vector<MeshInstance> mesh_instances(std::span<const PlacedBody> bodies, SharedMeshes<>& meshes, Context& context,
                                         const std::function<void(const Body&)>& note) {
  std::vector<MeshInstance> instances;
  double triangles = 0;
  for (const PlacedBody& placed : bodies) {
    const std::shared_ptr<const BodyMesh> built = meshes.get(placed, context);
    if (built->mesh.triangles.empty()) continue;
    if (note) note(*placed.body);
    triangles += static_cast<double>(built->mesh.triangles.size());
    enforce_limit("triangles", context.limits().triangles, triangles);
    MeshInstance& instance = instances.emplace_back(MeshInstance{{built, &built->mesh}, placed.placement, {}});
    for (const Index part : built->body_parts) instance.items.push_back(placed.body->parts[part].item);
  }
  return instances;
}

Mesh merged(std::span<const MeshInstance> instances) {
  Mesh result;
  result.closed = !instances.empty();
  std::size_t triangles = 0;
  for (const MeshInstance& instance : instances) triangles += instance.mesh->triangles.size();
  result.triangles.reserve(triangles);
  result.normals.reserve(3 * triangles);
  for (const MeshInstance& instance : instances) {
    append(result, instance);
    result.closed = result.closed && instance.mesh->closed;
  }
  if (!result.tex_coords.empty()) result.tex_coords.resize(result.normals.size());
  IFCKERNEL_ASSERT(result.normals.size() == 3 * result.triangles.size(), "a mesh has a normal for each corner");
  return result;
}

Box bounds(const MeshInstance& instance) {
  Box box;
  for (const Vec3& position : instance.mesh->positions) extend(box, instance.transform.point(position));
  return box;
}

}  // namespace ifckernel::kernel
