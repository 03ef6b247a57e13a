#include "jobs/regression/solid_deviation.hpp"

#include <algorithm>
#include "kernel/exact/backend.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tessellation/mesh_body.hpp"
#include "kernel/tolerances/booleans.hpp"

namespace ifckernel::jobs {
namespace {

using kernel::IndexedSurface;

/// Whether the solid is on all sides of a point of its surface.
bool is_buried(const IndexedSurface& surface, const Vec3& point) {
  const double reach = 10 * (tolerance::kFlush + surface.inaccuracy().rounding);
  const Transform skew = frame(point, {0.2718, 0.3142, 0.9097}, {1, 0.4139, 0});
  return std::ranges::all_of(std::array<Vec3, 4>{{{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}}},
                             [&](const Vec3& way) { return surface.encloses(skew.point(way * reach)); });
}

/// Empty if it cannot be made.
IndexedSurface united(const IndexedSurface& surface, kernel::Context context) {
  const Vec3 origin = surface.box().low;
  std::vector<kernel::Part> parts;
  for (const kernel::Patch& patch : surface.patches()) {
    kernel::Polyhedron polyhedron{.points = patch.mesh->mesh().positions};
    for (const Triangle& triangle : patch.mesh->mesh().triangles) polyhedron.add_face(triangle);
    parts.push_back({kernel::make_shape(std::move(polyhedron)), translation(-origin) * patch.place});
  }
  Mesh mesh;
  context.attempt(0, [&] {
    mesh = kernel::mesh_body(*kernel::make_one_solid(std::move(parts)), {}, kernel::facet_through_exact, context).mesh;
  });
  if (mesh.triangles.empty() || context.has_errors()) return {};
  // Nothing tells any more which triangles are facets, and making faces flush has moved them.
  std::vector<bool> is_faceted(mesh.triangles.size(), true);
  return {{{std::make_shared<const kernel::IndexedMesh>(std::move(mesh), std::move(is_faceted)), translation(origin)}},
          {surface.inaccuracy().deflection, surface.inaccuracy().rounding + tolerance::kFlush}};
}

}  // namespace

SolidDeviation solid_deviation(const IndexedSurface& before, const IndexedSurface& after, double leeway,
                               const kernel::Context& context) {
  const auto is_within_solid = [&](const std::optional<kernel::Deviation>& found) {
    return found && !found->motion && before.is_closed() && after.is_closed() &&
           is_buried(found->is_on_first ? before : after, found->place);
  };
  std::optional<kernel::Deviation> found = kernel::greatest_deviation(before, after, leeway, context);
  if (!is_within_solid(found)) return {found};
  found = kernel::greatest_deviation(before, after, leeway, context, kernel::Joints::are_ignored);
  if (!is_within_solid(found)) return {found, true};
  // Items overlap.
  const IndexedSurface first = united(before, context.branch(nullptr));
  const IndexedSurface second = united(after, context.branch(nullptr));
  if (first.empty() || second.empty()) return {found, true};
  return {kernel::greatest_deviation(first, second, leeway, context, kernel::Joints::are_ignored), true};
}

}  // namespace ifckernel::jobs
