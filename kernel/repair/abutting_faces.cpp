// Faces of one shell abut if they have the same corners and point opposite ways. They are found by their middles. With
// both gone and their corners joined, the shell bounds the same solid, and no longer touches itself there.
#include "kernel/repair/abutting_faces.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include "kernel/math/disjoint_sets.hpp"
#include "kernel/math/point_pool.hpp"
#include "kernel/math/vector.hpp"
#include "kernel/repair/patches.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

/// Two ends, and the sides of three segments with three each.
constexpr std::size_t kFewestFacesOfRing = 11;

std::span<const Index> corners_of(const Polyhedron& polyhedron, Index face) {
  const Index first = polyhedron.first_corner(face);
  return std::span(polyhedron.corners).subspan(first, polyhedron.first_corner(face + 1) - first);
}

Vec3 middle_of(const Polyhedron& polyhedron, Index face) {
  const std::span<const Index> corners = corners_of(polyhedron, face);
  const Vec3& anchor = polyhedron.points[corners.front()];
  Vec3 sum;
  for (const Index point : corners) sum += polyhedron.points[point] - anchor;
  return anchor + sum / static_cast<double>(corners.size());
}

/// For each corner of `back`, the point of `front` that it lies on. Empty unless the faces abut.
std::vector<Index> matching_points(const Polyhedron& polyhedron, Index front, Index back) {
  const std::span<const Index> own = corners_of(polyhedron, front);
  if (own.size() != corners_of(polyhedron, back).size() ||
      dot(face_area_vector(polyhedron, front), face_area_vector(polyhedron, back)) >= 0)
    return {};
  PointPool pool(tolerance::kPoint, own.size());
  std::vector<Index> pooled;
  for (const Index point : own) {
    if (pool.insert(polyhedron.points[point]) == pooled.size()) pooled.push_back(point);
  }
  std::vector<Index> matches;
  for (const Index point : corners_of(polyhedron, back)) {
    const Index found = pool.insert(polyhedron.points[point]);
    if (found >= pooled.size()) return {};
    matches.push_back(pooled[found]);
  }
  return matches;
}

/// A surface that is given once for each side abuts itself everywhere, and is no ring.
std::vector<std::pair<Index, Index>> abutting_pairs(const Polyhedron& polyhedron, const PolyhedronShell& shell) {
  PointPool middles(tolerance::kPoint, shell.faces.size());
  std::vector<Index> face_at;
  std::vector<std::pair<Index, Index>> pairs;
  for (const Index face : shell.faces) {
    const Index place = middles.insert(middle_of(polyhedron, face));
    if (place == face_at.size()) {
      face_at.push_back(face);
    } else if (face_at[place] != kNoIndex && !matching_points(polyhedron, face_at[place], face).empty()) {
      pairs.emplace_back(std::exchange(face_at[place], kNoIndex), face);
    }
  }
  if (4 * pairs.size() > shell.faces.size()) pairs.clear();
  return pairs;
}

}  // namespace

std::optional<Polyhedron> without_abutting_faces(const HealedPolyhedron& healed) {
  const Polyhedron& polyhedron = healed.polyhedron;
  std::vector<std::pair<Index, Index>> pairs;
  for (const PolyhedronShell& shell : healed.shells) {
    if (shell.closed && shell.faces.size() >= kFewestFacesOfRing)
      std::ranges::copy(abutting_pairs(polyhedron, shell), std::back_inserter(pairs));
  }
  if (pairs.empty()) return std::nullopt;

  std::vector<bool> keep(polyhedron.face_count(), true);
  DisjointSets equal_points(polyhedron.points.size());
  for (const auto& [front, back] : pairs) {
    keep[front] = keep[back] = false;
    const std::vector<Index> matches = matching_points(polyhedron, front, back);
    for (std::size_t i = 0; i < matches.size(); ++i) equal_points.unite(matches[i], corners_of(polyhedron, back)[i]);
  }
  Polyhedron joined = with_faces(polyhedron, keep);
  for (Index& point : joined.corners) point = equal_points.find(point);
  return joined;
}

}  // namespace ifckernel::kernel
