// Heals holes that are given as faces, as Revit writes them. The faces on one plane are sampled into outlines and taken
// from the largest down; a face with one loop that lies on a larger face becomes a hole of that face. The hole keeps
// its edges, and so its neighbours.

#include "kernel/repair/hole_faces.hpp"

#include <algorithm>
#include <unordered_map>

#include "kernel/math/subdivision.hpp"
#include "kernel/polygon/triangulate.hpp"
#include "kernel/repair/edge_uses.hpp"
#include "kernel/tolerances/healing.hpp"

namespace ifckernel::kernel {
namespace {

/// Each face of a plane is compared with all the others.
constexpr std::size_t kMostFacesOnAPlane = 1000;

using Outline = std::vector<Vec2>;

struct ProjectedFace {
  BrepFace* face;
  std::vector<Outline> loops;
  double area = 0;  ///< Of its largest loop.
};

Outline flatten(const BrepLoop& loop, const std::vector<BrepEdge>& edges, const Transform& plane) {
  constexpr int kStepsPerBend = 4;
  Outline outline;
  for (const EdgeUse& use : loop.edges) {
    const TrimmedCurve& segment = edges[use.edge].segment;
    const std::vector<double> fractions = subdivided(breakpoints(segment), segment.curve ? kStepsPerBend : 1);
    for (std::size_t i = 1; i < fractions.size(); ++i) {
      const Vec3 offset =
          evaluate(segment, fractions[use.forward ? i : fractions.size() - 1 - i]).position - plane.origin;
      outline.push_back({dot(offset, plane.x_axis), dot(offset, plane.y_axis)});
    }
  }
  return outline;
}

/// Whether the outline lies on the face, clear of its border.
bool lies_on(const Outline& outline, const ProjectedFace& host) {
  const auto encloses = [](const Outline& loop, const Vec2& point) { return winding_number(loop, point) != 0; };
  return !outline.empty() && std::ranges::all_of(outline, [&](const Vec2& point) {
    return lies_clear_on_face(point, tolerance::kHoleClearance, host.loops, encloses);
  });
}

void absorb_on_plane(std::vector<ProjectedFace>& group, const std::vector<BrepEdge>& edges, const Context& context) {
  for (ProjectedFace& projected : group) {
    for (const BrepLoop& loop : projected.face->loops) {
      projected.loops.push_back(flatten(loop, edges, std::get<Plane>(*projected.face->surface).frame));
      projected.area = std::max(projected.area, std::abs(signed_area(projected.loops.back())));
    }
  }
  // The largest go first, so that a face within a hole stays a face.
  std::ranges::stable_sort(group, std::greater{}, &ProjectedFace::area);
  for (auto patch = group.begin(); patch != group.end(); ++patch) {
    if (patch->loops.size() != 1) continue;
    context.checkpoint();
    const auto host =
        std::find_if(group.begin(), patch, [&](const ProjectedFace& face) { return lies_on(patch->loops[0], face); });
    if (host == patch) continue;
    BrepLoop& hole = host->face->loops.emplace_back(std::move(patch->face->loops[0]));
    hole.outer = false;
    if (signed_area(patch->loops[0]) * signed_area(host->loops[0]) > 0) reverse_chain(hole.edges);
    host->loops.push_back(std::move(patch->loops[0]));
    patch->loops.clear();
    patch->face->loops.clear();
  }
}

}  // namespace

bool absorb_hole_faces(std::vector<BrepFace>& faces, const std::vector<BrepEdge>& edges, const Context& context) {
  const auto is_plane = [](const BrepFace& face) {
    return face.surface && std::holds_alternative<Plane>(*face.surface);
  };
  std::unordered_map<const Surface*, std::vector<ProjectedFace>> groups;
  for (BrepFace& face : faces) {
    if (is_plane(face)) groups[face.surface.get()].push_back({&face, {}});
  }
  for (auto& [plane, group] : groups) {
    if (group.size() > 1 && group.size() <= kMostFacesOnAPlane) absorb_on_plane(group, edges, context);
  }
  return std::erase_if(faces, [&](const BrepFace& face) { return is_plane(face) && face.loops.empty(); }) > 0;
}

}  // namespace ifckernel::kernel
