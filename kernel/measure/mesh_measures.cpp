// Measures triangle meshes. Volume, area and all moments are exact for the mesh. The same pass bounds how far faceting
// may have taken them from those of the curved shape.

#include "kernel/measure/mesh_measures.hpp"

#include <vector>

#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/measure/integrals.hpp"

namespace ifckernel::kernel {
namespace {

struct Vertex {
  Vec3 position;
  Vec3 area_gradient;  ///< It vanishes within a flat face, and so hardly depends on the triangulation.
  bool curved = false;
};

bool is_curved(const Mesh& mesh, std::size_t triangle) {
  const Normal* normals = &mesh.normals[3 * triangle];
  return normals[0] != normals[1] || normals[0] != normals[2];
}

void add_instance(const MeshInstance& instance, const Vec3& origin, double deflection, SurfaceSums& sums,
                  Measures& measures) {
  const Mesh& mesh = *instance.mesh;
  const Transform place = translation(-origin) * instance.transform;
  const double outward = determinant(place) < 0 ? -1 : 1;
  std::vector<Vertex> vertices;
  vertices.reserve(mesh.positions.size());
  // Nothing tells whether the border of an open mesh stands for a curve.
  for (const Vec3& position : mesh.positions) vertices.push_back({place.point(position), {}, !mesh.closed});

  for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
    const Triangle& triangle = mesh.triangles[t];
    const std::array corners{vertices[triangle[0]].position, vertices[triangle[1]].position,
                             vertices[triangle[2]].position};
    const Vec3 across = cross(corners[1] - corners[0], corners[2] - corners[0]);
    const Vec3 normal = normalized(across);
    const double area = norm(across) / 2;
    sums.add_triangle(corners, normal * outward, area);
    const bool curved = is_curved(mesh, t);
    if (curved) measures.faceting.volume += area * deflection;
    for (std::size_t k = 0; k < 3; ++k) {
      vertices[triangle[k]].area_gradient += cross(normal, corners[(k + 2) % 3] - corners[(k + 1) % 3]) / 2;
      vertices[triangle[k]].curved |= curved;
    }
  }

  for (const Vertex& vertex : vertices) {
    const double rate = norm(vertex.area_gradient);
    measures.area_rate += rate;
    if (!vertex.curved) continue;
    measures.faceting.distance = deflection;
    measures.faceting.area += rate * deflection;
    extend(measures.faceting.box, origin + vertex.position);
  }
}

}  // namespace

Measures mesh_measures(std::span<const MeshInstance> instances, double deflection) {
  Measures measures{.closed = true};
  for (const MeshInstance& instance : instances) {
    for (const Vec3& position : instance.mesh->positions) extend(measures.box, instance.transform.point(position));
    measures.closed = measures.closed && instance.mesh->closed;
    measures.triangles += instance.mesh->triangles.size();
  }
  // Cubes of map coordinates would leave no digits for the shape.
  const Vec3 origin = centre(measures.box);
  SurfaceSums sums;
  for (const MeshInstance& instance : instances) add_instance(instance, origin, deflection, sums, measures);
  sums.complete(measures, origin);
  return measures;
}

}  // namespace ifckernel::kernel
