#include "kernel/repair/patches.hpp"

#include <algorithm>

#include "kernel/tolerances/healing.hpp"

namespace ifckernel::kernel {

std::vector<Index> faces_of_corners(const Polyhedron& polyhedron) {
  std::vector<Index> faces(polyhedron.corner_count());
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    std::fill(faces.begin() + polyhedron.first_corner(face), faces.begin() + polyhedron.first_corner(face + 1), face);
  }
  return faces;
}

FaceGroups find_patches(const Polyhedron& polyhedron, const EdgeTable& edges, const std::vector<Index>& face_of) {
  std::vector<Vec3> normals(polyhedron.face_count());
  for (Index face = 0; face < normals.size(); ++face) normals[face] = normalized(face_area_vector(polyhedron, face));
  const auto side_of = [&](const EdgeTable::Use& use) { return normals[face_of[use.corner]] * (use.rising ? 1 : -1); };
  DisjointSets sets(polyhedron.face_count());
  edges.for_each_edge([&](Index /*low*/, std::span<const EdgeTable::Use> uses) {
    if (uses.size() == 2 && distance(side_of(uses[0]), side_of(uses[1])) > tolerance::kCoincidentFaceAngle)
      sets.unite(face_of[uses[0].corner], face_of[uses[1].corner]);
  });
  return group_faces(polyhedron.face_count(), sets);
}

double area_of(const Polyhedron& polyhedron, std::span<const Index> faces) {
  double area = 0;
  for (const Index face : faces) area += norm(face_area_vector(polyhedron, face));
  return area;
}

Polyhedron with_faces(const Polyhedron& polyhedron, const std::vector<bool>& keep) {
  Polyhedron result = without_faces(polyhedron);
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    if (keep[face]) copy_face(polyhedron, face, result);
  }
  return result;
}

}  // namespace ifckernel::kernel
