// Remedies for whole faces of a polyhedron: those without area, those given twice, and those that are not plane. None
// moves a point or adds one, and a face that is split keeps its sides, so its neighbours still meet it.

#include "kernel/repair/heal_faces.hpp"

#include <algorithm>

#include "kernel/repair/edge_table.hpp"
#include "kernel/repair/face_polygon.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

bool is_flat(const Polyhedron& polyhedron, Index loop) {
  const std::span<const Index> points = polyhedron.loop(loop);
  const Vec3& anchor = polyhedron.points[points[0]];
  Vec3 longest;
  for (const Index point : points) {
    const Vec3 offset = polyhedron.points[point] - anchor;
    if (squared_norm(offset) > squared_norm(longest)) longest = offset;
  }
  const double bound = tolerance::kPoint * tolerance::kPoint * squared_norm(longest);
  return std::ranges::all_of(
      points, [&](Index i) { return squared_norm(cross(polyhedron.points[i] - anchor, longest)) <= bound; });
}

bool is_warped(const Polyhedron& polyhedron, Index face, double tolerance) {
  const Index first = polyhedron.first_corner(face);
  const Index end = polyhedron.first_corner(face + 1);
  if (end - first == 3) return false;
  const Vec3 normal = normalized(face_area_vector(polyhedron, face));
  if (normal == Vec3{}) return true;
  const Vec3& anchor = polyhedron.points[polyhedron.corners[first]];
  for (Index corner = first + 1; corner < end; ++corner) {
    if (std::abs(dot(polyhedron.points[polyhedron.corners[corner]] - anchor, normal)) > tolerance) return true;
  }
  return false;
}

}  // namespace

bool drop_flat_faces(Polyhedron& polyhedron) {
  Index first_flat = 0;
  while (first_flat < polyhedron.loop_count() && !is_flat(polyhedron, first_flat)) ++first_flat;
  if (first_flat == polyhedron.loop_count()) return false;
  Polyhedron result = without_faces(polyhedron);
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    for (Index loop = polyhedron.face_starts[face]; loop < polyhedron.face_starts[face + 1]; ++loop) {
      if (!is_flat(polyhedron, loop)) copy_loop(polyhedron, loop, result);
    }
    if (result.loop_count() > result.face_starts.back()) end_face_like(polyhedron, face, result);
  }
  polyhedron = std::move(result);
  return true;
}

Index drop_surplus_faces(Polyhedron& polyhedron) {
  std::vector<Index> edge_of(polyhedron.corner_count(), kNoIndex);
  std::vector<std::size_t> valences;
  EdgeTable(polyhedron).for_each_edge([&](Index /*low*/, std::span<const EdgeTable::Use> uses) {
    if (uses.size() < 3) return;
    for (const EdgeTable::Use& use : uses) edge_of[use.corner] = static_cast<Index>(valences.size());
    valences.push_back(uses.size());
  });
  if (valences.empty()) return 0;

  Polyhedron result = without_faces(polyhedron);
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    const std::span<const Index> edges(edge_of.begin() + polyhedron.first_corner(face),
                                       edge_of.begin() + polyhedron.first_corner(face + 1));
    const auto has_odd_face = [&](Index edge) {
      return edge != kNoIndex && valences[edge] >= 3 && valences[edge] % 2 == 1;
    };
    if (std::ranges::all_of(edges, has_odd_face)) {
      for (const Index edge : edges) --valences[edge];
    } else {
      copy_face(polyhedron, face, result);
    }
  }
  const Index dropped = polyhedron.face_count() - result.face_count();
  polyhedron = std::move(result);
  return dropped;
}

void split_faces(Polyhedron& polyhedron, std::span<const Index> faces) {
  Polyhedron result = without_faces(polyhedron);
  std::vector<Triangle> triangles;
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    if (!std::ranges::binary_search(faces, face)) {
      copy_face(polyhedron, face, result);
      continue;
    }
    triangles.clear();
    triangulate_face(polyhedron, face, face_area_vector(polyhedron, face), triangles);
    for (const Triangle& triangle : triangles) {
      for (const Index corner : triangle) copy_corner(polyhedron, corner, result);
      result.end_loop();
      end_face_like(polyhedron, face, result);
    }
  }
  polyhedron = std::move(result);
}

bool split_warped_faces(Polyhedron& polyhedron, double tolerance) {
  std::vector<Index> warped;
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    if (is_warped(polyhedron, face, tolerance)) warped.push_back(face);
  }
  if (!warped.empty()) split_faces(polyhedron, warped);
  return !warped.empty();
}

}  // namespace ifckernel::kernel
