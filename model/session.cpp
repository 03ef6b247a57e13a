#include "ifckernel/session.hpp"
#include "kernel/exact/backend.hpp"
#include "kernel/tessellation/place_mesh.hpp"
#include "model/diagnostics.hpp"
#include "model/exact_bodies.hpp"
#include "model/mesh_options.hpp"

namespace ifckernel {

struct Session::Memory {
  explicit Memory(const SessionOptions& options)
      : meshes(options.mesh, kernel::facet_through_exact, kernel::Retention{options.memory_budget}),
        bodies(kernel::Retention{options.memory_budget}) {}

  kernel::SharedMeshes<> meshes;
  model::ExactBodies bodies;
};

Session::Session(const SessionOptions& options) : memory_(std::make_shared<Memory>(options)) {
  model::validate(options.mesh);
}

Result<Mesh> Session::mesh(const Element& element, const RunOptions& run) const {
  return model::run_alone<Mesh>(element, run, [&](const model::Bodies& bodies, kernel::Context& context) {
    const std::vector<MeshInstance> instances = kernel::mesh_instances(bodies, memory_->meshes, context);
    return instances.empty() ? std::nullopt : std::optional(kernel::merged(instances));
  });
}

Result<std::vector<MeshInstance>> Session::instances(const Element& element, const RunOptions& run) const {
  return model::run_alone<std::vector<MeshInstance>>(
      element, run, [&](const model::Bodies& bodies, kernel::Context& context) {
        std::vector<MeshInstance> instances = kernel::mesh_instances(bodies, memory_->meshes, context);
        return instances.empty() ? std::nullopt : std::optional(std::move(instances));
      });
}

Result<std::vector<ExactInstance>> Session::exact(const Element& element, const RunOptions& run) const {
  try {
    kernel::exact_backend();  // Loading it does not count against the time-out.
  } catch (const Error& error) {
    return {{}, {model::to_diagnostic(element, error)}};
  }
  return model::run_alone<std::vector<ExactInstance>>(
      element, run,
      [&](const model::Bodies& bodies, kernel::Context& context) { return memory_->bodies.of(bodies, context); });
}

std::size_t Session::memory_used() const { return memory_->meshes.bytes() + memory_->bodies.bytes(); }

}  // namespace ifckernel
