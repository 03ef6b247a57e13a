#include "model/element_surfaces.hpp"

#include <algorithm>
#include "kernel/exact/backend.hpp"

namespace ifckernel::model {
namespace {

bool is_polyhedral(const kernel::Body& body) {
  const auto is_polyhedron = [](const kernel::Part& part) {
    return std::holds_alternative<kernel::Polyhedron>(part.shape->node);
  };
  return !body.united && std::ranges::all_of(body.parts, is_polyhedron);
}

}  // namespace

Surfaces::Surfaces(const MeshOptions& options)
    : deflection_(options.deflection), meshes_(options, kernel::facet_through_exact, [](kernel::BodyMesh&& built) {
        return Built{kernel::IndexedMesh(std::move(built.mesh)), std::move(built.body_parts)};
      }) {}

kernel::IndexedSurface Surfaces::of(const Bodies& bodies, kernel::Context& context) {
  std::vector<kernel::Patch> patches;
  double deflection = deflection_;
  double triangles = 0;
  for (const kernel::PlacedBody& placed : bodies) {
    const std::shared_ptr<const Built> built = meshes_.get(placed, context);
    std::shared_ptr<const kernel::IndexedMesh> mesh(built, &built->mesh);
    if (mesh->mesh().triangles.empty()) continue;
    triangles += static_cast<double>(mesh->mesh().triangles.size());
    kernel::enforce_limit("triangles", context.limits().triangles, triangles);
    if (!std::isfinite(diagonal(transformed(mesh->box(), placed.placement))))
      throw kernel::Fault(codes::kDegenerateGeometry, 0, "Its coordinates overflow.");
    if (placed.body->united) deflection = placed.body->united->deflection;
    patches.push_back({std::move(mesh), placed.placement, is_polyhedral(*placed.body)});
    for (const kernel::Index part : built->body_parts) patches.back().items.push_back(placed.body->parts[part].item);
  }
  return {std::move(patches), {deflection}};
}

}  // namespace ifckernel::model
