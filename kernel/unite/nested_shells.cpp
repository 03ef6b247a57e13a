// Tells which shell lies in which. From a point of each, a ray goes straight up, and the faces that it passes give the
// winding number of each other shell about it. A shell's parent is larger, so it comes earlier.

#include "kernel/unite/nested_shells.hpp"

#include <algorithm>
#include <map>

#include "kernel/repair/patches.hpp"
#include "kernel/repair/shells.hpp"
#include "kernel/unite/face_index.hpp"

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

Vec3 top_of(const Polyhedron& polyhedron, const NestedShell& shell) {
  Vec3 top{0, 0, -Box::kFar};
  for (const Index face : shell.faces) {
    for (Index corner = polyhedron.first_corner(face); corner < polyhedron.first_corner(face + 1); ++corner) {
      if (const Vec3& point = polyhedron.points[polyhedron.corners[corner]]; point.z > top.z) top = point;
    }
  }
  return top;
}

bool lies_over(const FacePlane& plane, const Vec3& point) {
  return plane.box.low.z > point.z || dot(plane.origin - point, plane.normal) * plane.normal.z > 0;
}

}  // namespace

std::vector<NestedShell> nested_shells(const Polyhedron& polyhedron, const Context& context) {
  std::vector<NestedShell> shells = measured_shells(polyhedron);
  if (shells.size() < 2) return shells;
  std::ranges::stable_sort(shells, std::greater{}, [](const NestedShell& shell) { return std::abs(shell.volume); });
  std::vector<Index> shell_of(polyhedron.face_count());
  for (Index shell = 0; shell < shells.size(); ++shell) {
    for (const Index face : shells[shell].faces) shell_of[face] = shell;
  }
  const FaceIndex index(polyhedron, context);
  for (Index shell = 1; shell < shells.size(); ++shell) {
    context.checkpoint();
    const Vec3 top = top_of(polyhedron, shells[shell]);
    std::map<Index, int> windings;
    index.for_each_near({top, {top.x, top.y, Box::kFar}}, [&](Index face) {
      if (shell_of[face] < shell && lies_over(index.plane(face), top))
        windings[shell_of[face]] += index.winding(face, top, {0, 0, 1});
    });
    for (const auto& [other, winding] : windings) {
      if (winding != 0) shells[shell].parent = other;
    }
  }
  return shells;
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
