#include "model/element_surfaces.hpp"

#include <algorithm>
#include "kernel/exact/backend.hpp"
#include "kernel/tessellation/place_mesh.hpp"

namespace ifckernel::model {
namespace {

bool is_polyhedral(const kernel::Body& body) {
  const auto is_polyhedron = [](const kernel::Part& part) {
    return std::holds_alternative<kernel::Polyhedron>(part.shape->node);
  };
  return !body.united && std::ranges::all_of(body.parts, is_polyhedron);
}

}  // namespace

MeshedElement mesh_element(const Bodies& bodies, kernel::SharedMeshes<>& meshes, double deflection,
                           kernel::Context& context) {
  MeshedElement meshed{.deflection = deflection};
  meshed.instances = kernel::mesh_instances(bodies, meshes, context, [&](const kernel::Body& body) {
    meshed.is_polyhedral.push_back(is_polyhedral(body) ? 1 : 0);
    if (body.united) meshed.deflection = body.united->deflection;
  });
  return meshed;
}

kernel::IndexedSurface MeshIndexer::index(MeshedElement element) {
  std::vector<kernel::Patch> patches;
  for (std::size_t i = 0; i < element.instances.size(); ++i) {
    auto& [mesh, transform, items] = element.instances[i];
    std::shared_ptr<const kernel::IndexedMesh>& indexed = indexed_[mesh];
    if (!indexed) indexed = std::make_shared<const kernel::IndexedMesh>(*mesh);
    patches.push_back({indexed, transform, element.is_polyhedral[i] != 0, std::move(items)});
  }
  return {std::move(patches), {element.deflection}};
}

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
