#include "model/isolated_meshes.hpp"

#include "isolation/public_types.hpp"
#include "kernel/exact/backend.hpp"
#include "model/isolated_run.hpp"
#include "model/model_origin.hpp"

namespace ifckernel::isolation {

IFCKERNEL_TRANSFER(model::MeshedElement, instances, is_polyhedral, deflection)

}  // namespace ifckernel::isolation

namespace ifckernel::model {

void mesh_in_worker(std::span<const Element> elements, const MeshOptions& mesh, const RunOptions& run,
                    const Receive<MeshedElement>& receive) {
  isolation::SharedObjects shared;
  const auto deliver = [&](const Element& element, std::string_view part) {
    Result<MeshedElement> built;
    std::vector<std::uint64_t> released;
    isolation::Wire(part, &shared)(built.value, built.diagnostics, released);
    for (const std::uint64_t number : released) shared.received.erase(number);
    receive(element, std::move(built));
  };
  run_in_worker(isolation::Job::meshes, elements, run, isolation::pack(mesh), deliver);
}

std::string serve_meshes(isolation::Assignment& assignment) {
  const AssignedElements assigned(assignment);
  MeshOptions mesh;
  isolation::unpack(assigned.settings, mesh);
  kernel::SharedMeshes<> meshes(mesh, kernel::facet_through_exact, kStreaming);
  const auto build = [&](const Element& /*element*/, const Bodies& bodies, kernel::Context& context) {
    MeshedElement meshed = mesh_element(bodies, meshes, mesh.deflection, context);
    return meshed.instances.empty() ? std::nullopt : std::optional(std::move(meshed));
  };
  isolation::SharedObjects shared;
  const auto deliver = [&](const Element& /*element*/, Result<MeshedElement> built) {
    isolation::Wire wire(&shared);
    std::vector<std::uint64_t> released = shared.take_released();
    wire(built.value, built.diagnostics, released);
    assignment.send(isolation::Kind::part, wire.take_written());
  };
  run_in_order<MeshedElement>(assigned.elements, watched_run(assignment), {build, deliver});
  return {};
}

}  // namespace ifckernel::model
