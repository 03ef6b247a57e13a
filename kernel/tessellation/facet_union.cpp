#include "kernel/tessellation/facet_union.hpp"

#include <algorithm>

#include "kernel/math/box.hpp"
#include "kernel/repair/nearly_closed.hpp"
#include "kernel/repair/split_shells.hpp"
#include "kernel/tessellation/facet_boolean.hpp"
#include "kernel/unite/contacts.hpp"
#include "kernel/unite/union.hpp"

namespace ifckernel::kernel {
namespace {

SourceId source_of(const Part& part) { return part.shape->source != 0 ? part.shape->source : part.item; }

}  // namespace

std::optional<FacetedSolid> facet_solid(const Part& part, const MeshTolerance& mesh_tolerance, FacetFallback fallback,
                                        Context& context) {
  Polyhedron polyhedron = facet_in_planes({part.shape, part.placement}, mesh_tolerance, fallback, context);
  if (polyhedron.face_count() == 0) return std::nullopt;
  if (!std::ranges::all_of(polyhedron.points, is_finite))
    throw Fault(codes::kDegenerateGeometry, 0, "Its coordinates overflow.");
  if (bounds_a_volume(polyhedron)) return FacetedSolid{std::move(polyhedron)};
  Context own = context.branch();
  std::optional<ClosedUp> closed = may_lack_faces(*part.shape) ? close_up(polyhedron, own) : std::nullopt;
  context.report(own.findings(), source_of(part));
  if (closed) return FacetedSolid{std::move(closed->polyhedron), true};
  context.error(codes::kNotASolid, source_of(part), "It encloses no volume, so it was left out of the union.");
  return std::nullopt;
}

Union facet_union(const std::vector<Part>& parts, const MeshTolerance& mesh_tolerance, FacetFallback fallback,
                  Context& context) {
  std::vector<Union> solids;
  double triangles = 0;
  Index index = 0;
  for (const Part& part : join_split_shells(parts, context)) {
    context.checkpoint();
    // Joined parts stand in the place of the first.
    while (parts[index].item != part.item || parts[index].shape->source != part.shape->source) ++index;
    context.attempt(source_of(part), [&] {
      std::optional<FacetedSolid> solid = facet_solid(part, mesh_tolerance, fallback, context);
      if (!solid) return;
      triangles += solid->polyhedron.corner_count() - 2.0 * solid->polyhedron.face_count();
      enforce_limit("triangles", context.limits().triangles, triangles);
      solids.push_back(as_union(std::move(solid->polyhedron), {part, index}));
    });
    ++index;
  }
  return unite_solids(std::move(solids), context);
}

std::shared_ptr<const Union> union_of(const Body& body, const MeshTolerance& mesh_tolerance, FacetFallback fallback,
                                      Context& context) {
  if (body.united) return body.united;
  Union united = facet_union(body.parts, mesh_tolerance, fallback, context);
  join_contacts(united, context);
  united.deflection = mesh_tolerance.deflection;
  return std::make_shared<const Union>(std::move(united));
}

}  // namespace ifckernel::kernel
