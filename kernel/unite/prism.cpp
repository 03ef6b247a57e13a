#include "kernel/unite/prism.hpp"

#include <array>
#include <unordered_map>

namespace ifckernel::kernel {

Polyhedron prism_on(const Polyhedron& polyhedron, Index face, const Vec3& offset) {
  // Each point of the face is followed by the one that it moves to.
  Polyhedron prism;
  std::unordered_map<Index, Index> numbers;
  const auto foot = [&](Index corner) {
    const Index point = polyhedron.corners[corner];
    const auto [known, is_new] = numbers.try_emplace(point, static_cast<Index>(prism.points.size()));
    if (is_new) prism.points.insert(prism.points.end(), {polyhedron.points[point], polyhedron.points[point] + offset});
    return known->second;
  };
  for (const Index level : {0, 1}) {
    for (Index loop = polyhedron.face_starts[face]; loop < polyhedron.face_starts[face + 1]; ++loop) {
      for_each_side(polyhedron, loop, [&](Index from, Index /*to*/) { prism.corners.push_back(foot(from) + level); });
      prism.end_loop();
    }
    prism.end_face();
  }
  reverse_face(prism, 0);
  for (Index loop = polyhedron.face_starts[face]; loop < polyhedron.face_starts[face + 1]; ++loop) {
    for_each_side(polyhedron, loop, [&](Index from, Index to) {
      prism.add_face(std::array{foot(from), foot(to), foot(to) + 1, foot(from) + 1});
    });
  }
  return prism;
}

Polyhedron parallelepiped(const Vec3& origin, const Vec3& first, const Vec3& second, const Vec3& third) {
  Polyhedron base{.points = {origin, origin + first, origin + first + second, origin + second}};
  base.add_face(std::array<Index, 4>{0, 1, 2, 3});
  return prism_on(base, 0, third);
}

}  // namespace ifckernel::kernel
