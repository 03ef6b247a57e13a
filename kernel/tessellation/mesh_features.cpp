// Recovers faces and feature edges from a mesh's normals, which are those of the true surface. Across an edge within a
// face they agree, however coarse the facets are; across an edge between faces they do not, unless those are tangent.
#include "kernel/tessellation/mesh_features.hpp"

#include <algorithm>
#include <cmath>
#include "kernel/math/disjoint_sets.hpp"
#include "kernel/shape/polyhedron.hpp"
#include "kernel/tolerances/output.hpp"

namespace ifckernel::kernel {
namespace {

Index next(Index corner) { return corner % 3 == 2 ? corner - 2 : corner + 1; }

bool is_flat(const Mesh& mesh, Index corner) {
  const Normal* normals = &mesh.normals[corner - corner % 3];
  return normals[0] == normals[1] && normals[0] == normals[2];
}

/// The chord between the normals on the two sides of an edge, at the end where they agree better: the tip of a cone has
/// any normal.
double bend(const Mesh& mesh, Index corner, Index twin) {
  const auto apart = [&](Index a, Index b) { return distance(to_vector(mesh.normals[a]), to_vector(mesh.normals[b])); };
  return std::min(apart(corner, next(twin)), apart(next(corner), twin));
}

}  // namespace

MeshFeatures features_of(const Mesh& mesh, const std::vector<Index>& part_of, double crease_angle) {
  const auto point_at = [&](Index corner) { return mesh.triangles[corner / 3][corner % 3]; };
  std::vector<std::pair<std::pair<Index, Index>, Index>> sides(3 * mesh.triangles.size());
  for (Index corner = 0; corner < sides.size(); ++corner)
    sides[corner] = {
        {std::min(point_at(corner), point_at(next(corner))), std::max(point_at(corner), point_at(next(corner)))},
        corner};
  std::ranges::sort(sides);

  MeshFeatures features;
  DisjointSets faces(mesh.triangles.size());
  for (auto first = sides.begin(), end = first; first != sides.end(); first = end) {
    end = std::find_if(first, sides.end(), [&](const auto& side) { return side.first != first->first; });
    const Index corner = first->second;
    const Index twin = (end - 1)->second;
    const bool is_manifold = end - first == 2 && point_at(corner) != point_at(twin);
    const double chord = is_manifold ? bend(mesh, corner, twin) : 0;
    if (!is_manifold || chord > std::max(2 * std::sin(crease_angle / 2), tolerance::kSmoothEdge))
      features.edges.push_back(corner);
    if (is_manifold && chord <= tolerance::kSmoothEdge && part_of[corner / 3] == part_of[twin / 3] &&
        is_flat(mesh, corner) == is_flat(mesh, twin))
      faces.unite(corner / 3, twin / 3);
  }
  std::vector<Index> numbers(mesh.triangles.size(), kNoIndex);
  Index count = 0;
  for (Index triangle = 0; triangle < numbers.size(); ++triangle) {
    Index& number = numbers[faces.find(triangle)];
    if (number == kNoIndex) number = count++;
    features.faces.push_back(number);
  }
  return features;
}

}  // namespace ifckernel::kernel
