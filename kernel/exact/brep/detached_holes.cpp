// Heals holes that are given as faces on planes of their own, by the test of repair/hole_faces.hpp. That repair works
// on the description, where only a common plane shows that two faces belong together. Here the evidence is that a solid
// falls into more shells than it should, and a face of one shell lies on a face of another. It needs the layouts: only
// they tell which faces could be built, which are plane once their surfaces are refitted and simplified, and which
// loops of a face bound the same patch.

#include "kernel/exact/brep/detached_holes.hpp"

#include <Geom_Plane.hxx>
#include <algorithm>
#include <functional>
#include <optional>
#include <span>

#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/math/box.hpp"
#include "kernel/repair/hole_faces.hpp"
#include "kernel/tolerances/healing.hpp"
#include "kernel/tolerances/surfaces.hpp"

namespace ifckernel::kernel::exact {
namespace {

bool is_plane(const FaceLayout& face) { return face.surface->IsKind(STANDARD_TYPE(Geom_Plane)); }

/// The only loop of `patch` as a hole of `host`, if it lies on that face and clear of its border.
std::optional<UvLoop> as_hole(const FaceLayout& patch, const FaceLayout& host, Wireframe& wireframe) {
  const gp_Pln plane = Handle(Geom_Plane)::DownCast(host.surface)->Pln();
  const gp_Pnt corner = to_pnt(wireframe.points()[start_vertex(patch.loops[0][0], wireframe)]);
  if (plane.Distance(corner) > tolerance::kOnSurface) return {};
  const OcctChart chart(host.surface);
  const std::vector<Interior> interiors(host.loops.begin(), host.loops.end());
  const auto on_host = [&](const TracePoint& point) {
    return lies_clear_on_face(point.uv, tolerance::kDetachedHoleClearance, interiors, std::mem_fn(&Interior::contains));
  };
  UvLoop hole;
  for (const Coedge& coedge : patch.loops[0]) {
    const auto [first, last] = std::minmax(coedge.start().t, coedge.end().t);
    hole.push_back(project_edge(wireframe, coedge.edge, first, last, chart, 0));
    if (hole.back().deviation > tolerance::kOnSurface || !std::ranges::all_of(hole.back().trace, on_host)) return {};
    if (!coedge.forward()) hole.back().reverse();
  }
  if (signed_area(hole) > 0) reverse_connected(hole, chart, wireframe);
  return hole;
}

/// Whether the face only fills a hole whose edges already have their two faces.
bool is_surplus(Index face, const std::vector<FaceLayout>& faces, const FacesByEdge& uses) {
  const auto is_hole_edge_of = [&](const Coedge& coedge, const FaceUse& use) {
    const auto& loops = faces[use.face].loops;
    return use.face != face && is_plane(faces[use.face]) && loops.size() > 1 &&
           std::ranges::find(loops[0], coedge.edge, &Coedge::edge) == loops[0].end();
  };
  return std::ranges::all_of(faces[face].loops[0], [&](const Coedge& coedge) {
    const std::vector<FaceUse>& all = uses[coedge.edge];
    return all.size() == 3 &&
           std::ranges::any_of(all, [&](const FaceUse& use) { return is_hole_edge_of(coedge, use); });
  });
}

/// Gives the face's loop to the first of the hosts that it lies on, if any.
bool give_to_host(Index patch, std::span<const Index> hosts, std::vector<FaceLayout>& faces, Wireframe& wireframe) {
  for (const Index host : hosts) {
    if (faces[host].loops.empty() || !is_plane(faces[host])) continue;
    if (std::optional<UvLoop> hole = as_hole(faces[patch], faces[host], wireframe)) {
      faces[host].loops.push_back(std::move(*hole));
      return true;
    }
  }
  return false;
}

bool drop_absorbed(std::vector<FaceLayout>& faces) {
  return std::erase_if(faces, [](const FaceLayout& face) { return face.loops.empty(); }) > 0;
}

}  // namespace

bool absorb_detached_holes(std::vector<FaceLayout>& faces, const std::vector<ShellLayout>& shells, Wireframe& wireframe,
                           const Context& context) {
  const FacesByEdge uses = faces_by_edge(faces, wireframe);
  std::vector<Box> boxes(shells.size());
  for (std::size_t shell = 0; shell < shells.size(); ++shell) {
    for (const Index face : shells[shell].faces) {
      for_each_coedge(faces[face], [&](const Coedge& coedge) {
        for (const auto& [t, uv] : coedge.trace) extend(boxes[shell], to_vec(faces[face].surface->Value(uv.x, uv.y)));
      });
    }
  }
  for (std::size_t shell = 0; shell < shells.size(); ++shell) {
    for (const Index patch : shells[shell].faces) {
      if (faces[patch].loops.size() != 1 || !is_plane(faces[patch])) continue;
      context.checkpoint();
      bool absorbed = is_surplus(patch, faces, uses);
      for (std::size_t other = 0; other < shells.size() && !absorbed; ++other) {
        const bool may_host = other != shell && overlap(grown(boxes[other], tolerance::kOnSurface), boxes[shell]);
        absorbed = may_host && give_to_host(patch, shells[other].faces, faces, wireframe);
      }
      if (absorbed) faces[patch].loops.clear();
    }
  }
  return drop_absorbed(faces);
}

}  // namespace ifckernel::kernel::exact
