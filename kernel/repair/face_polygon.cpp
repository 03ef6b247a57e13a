#include "kernel/repair/face_polygon.hpp"

#include "kernel/math/flattening.hpp"
#include "kernel/polygon/simple.hpp"
#include "kernel/polygon/triangulate.hpp"

namespace ifckernel::kernel {
namespace {

struct FlatLoops {
  std::vector<Vec2> points;
  std::vector<Index> loop_starts;
};

/// Valid until the thread's next call: faces are many and small, so the buffers are kept.
const FlatLoops& flattened(const Polyhedron& polyhedron, Index face, const Vec3& normal) {
  thread_local FlatLoops flat;
  flat.points.clear();
  flat.loop_starts.clear();
  const Flattening flatten(normal);
  const Index first = polyhedron.first_corner(face);
  for (Index corner = first, end = polyhedron.first_corner(face + 1); corner < end; ++corner)
    flat.points.push_back(flatten(polyhedron.points[polyhedron.corners[corner]]));
  for (Index loop = polyhedron.face_starts[face]; loop <= polyhedron.face_starts[face + 1]; ++loop) {
    flat.loop_starts.push_back(polyhedron.loop_starts[loop] - first);
  }
  return flat;
}

}  // namespace

bool is_simple_face(const Polyhedron& polyhedron, Index face, double tolerance) {
  if (polyhedron.first_corner(face + 1) - polyhedron.first_corner(face) == 3) return true;
  const auto& [points, loop_starts] = flattened(polyhedron, face, face_area_vector(polyhedron, face));
  return is_simple(points, loop_starts, tolerance);
}

bool triangulate_face(const Polyhedron& polyhedron, Index face, const Vec3& normal, std::vector<Triangle>& triangles) {
  const Index first = polyhedron.first_corner(face);
  const Index end = polyhedron.first_corner(face + 1);
  if (end - first == 3) {
    triangles.push_back({first, first + 1, first + 2});
    return true;
  }
  const auto& [points, loop_starts] = flattened(polyhedron, face, normal);
  const std::size_t before = triangles.size();
  const bool simple = triangulate(points, loop_starts, triangles);
  for (Triangle& triangle : std::span(triangles).subspan(before)) {
    for (Index& corner : triangle) corner += first;
  }
  return simple;
}

}  // namespace ifckernel::kernel
