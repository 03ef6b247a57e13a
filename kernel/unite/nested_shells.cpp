// Tells which shell lies in which. From within a face of each, a ray goes straight up, and the faces that it passes
// give the winding number of each other shell about it. A shell's parent is larger, so it comes earlier.

#include "kernel/unite/nested_shells.hpp"

#include <algorithm>
#include <map>

#include "kernel/repair/face_polygon.hpp"
#include "kernel/repair/patches.hpp"
#include "kernel/repair/shells.hpp"

namespace ifckernel::kernel {
namespace {

std::vector<NestedShell> measured_shells(const Polyhedron& polyhedron) {
  const auto origin_of = [&](Index face) {
    return polyhedron.points[polyhedron.corners[polyhedron.first_corner(face)]];
  };
  std::vector<NestedShell> shells;
  for (PolyhedronShell& found : find_shells(polyhedron, find_twins(polyhedron, EdgeTable(polyhedron)))) {
    NestedShell& shell = shells.emplace_back(NestedShell{std::move(found.faces)});
    for (const Index face : shell.faces) {
      const Vec3 area = face_area_vector(polyhedron, face);
      shell.volume += dot(origin_of(face) - origin_of(shell.faces[0]), area) / 3;
      shell.area += norm(area);
    }
  }
  return shells;
}

/// Shells may touch at their corners and edges, so this is a point of a large face where nothing is likely to be.
Vec3 point_on(const FaceIndex& surface, const NestedShell& shell) {
  const Polyhedron& polyhedron = surface.polyhedron();
  const Index face =
      std::ranges::max(shell.faces, {}, [&](Index each) { return squared_norm(face_area_vector(polyhedron, each)); });
  std::vector<Triangle> triangles;
  triangulate_face(polyhedron, face, surface.plane(face).normal, triangles);
  if (triangles.empty()) return surface.plane(face).origin;
  const auto at = [&](Index corner) { return polyhedron.points[polyhedron.corners[corner]]; };
  const auto [a, b, c] = std::ranges::max(
      triangles, {}, [&](const Triangle& t) { return squared_norm(cross(at(t[1]) - at(t[0]), at(t[2]) - at(t[0]))); });
  constexpr Vec2 kAskew{0.2871, 0.3793};
  return at(a) + (at(b) - at(a)) * kAskew.x + (at(c) - at(a)) * kAskew.y;
}

bool lies_over(const FacePlane& plane, const Vec3& point) {
  return plane.box.low.z > point.z || dot(plane.origin - point, plane.normal) * plane.normal.z > 0;
}

/// The smallest about the point, of the shells before `end`.
Index shell_about(const Vec3& point, const FaceIndex& surface, const std::vector<Index>& shell_of, Index end) {
  std::map<Index, int> windings;
  surface.for_each_near({point, {point.x, point.y, Box::kFar}}, [&](Index face) {
    if (shell_of[face] < end && lies_over(surface.plane(face), point))
      windings[shell_of[face]] += surface.winding(face, point, {0, 0, 1});
  });
  std::erase_if(windings, [](const auto& entry) { return entry.second == 0; });
  return windings.empty() ? kNoIndex : windings.rbegin()->first;
}

/// Sorts the shells and gives them their parents. Returns the shell of each face.
std::vector<Index> nest(std::vector<NestedShell>& shells, const FaceIndex& surface, const Context& context) {
  std::ranges::stable_sort(shells, std::greater{}, [](const NestedShell& shell) { return std::abs(shell.volume); });
  std::vector<Index> shell_of(surface.polyhedron().face_count());
  for (Index shell = 0; shell < shells.size(); ++shell) {
    for (const Index face : shells[shell].faces) shell_of[face] = shell;
  }
  for (Index shell = 1; shell < shells.size(); ++shell) {
    context.checkpoint();
    shells[shell].parent = shell_about(point_on(surface, shells[shell]), surface, shell_of, shell);
  }
  return shell_of;
}

}  // namespace

std::vector<NestedShell> nested_shells(const Polyhedron& polyhedron, const Context& context) {
  std::vector<NestedShell> shells = measured_shells(polyhedron);
  if (shells.size() > 1) nest(shells, FaceIndex(polyhedron, context), context);
  return shells;
}

AirVolumes::AirVolumes(const FaceIndex& surface, const Context& context)
    : surface_(surface), shells_(measured_shells(surface.polyhedron())), shell_of_(nest(shells_, surface, context)) {}

Index AirVolumes::about(const Vec3& point) const { return shell_about(point, surface_, shell_of_, kNoIndex); }

Index AirVolumes::before(Index face) const {
  const NestedShell& shell = shells_[shell_of_[face]];
  return shell.volume < 0 ? shell_of_[face] : shell.parent;
}

void drop_flat_shells(Polyhedron& polyhedron, double thickness) {
  std::vector<bool> keep(polyhedron.face_count(), true);
  for (const NestedShell& shell : measured_shells(polyhedron)) {
    if (shell.thickness() > thickness) continue;
    for (const Index face : shell.faces) keep[face] = false;
  }
  if (std::ranges::count(keep, false) > 0) polyhedron = with_faces(polyhedron, keep);
}

}  // namespace ifckernel::kernel
