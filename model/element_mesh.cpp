#include "ifckernel/model.hpp"
#include "kernel/exact/backend.hpp"
#include "kernel/tessellation/place_mesh.hpp"
#include "kernel/unite/manifold.hpp"
#include "model/diagnostics.hpp"
#include "model/isolated_meshes.hpp"
#include "model/mesh_options.hpp"
#include "model/ordered_run.hpp"
#include "model/streaming.hpp"

namespace ifckernel {
namespace {

/// Meshes the elements, makes a `T` of each one's instances in parallel, and hands those over in order.
template <class T, class Make>
void stream(std::span<const Element> elements, const MeshOptions& mesh, const RunOptions& run, const Make& make,
            const std::function<void(const Element&, Result<T>)>& receive) {
  model::validate(mesh);
  if (run.isolation) {
    return model::mesh_in_worker(elements, mesh, run, [&](const Element& element, Result<model::MeshedElement> built) {
      receive(element, {built ? std::optional<T>(make(std::move(built->instances))) : std::nullopt,
                        std::move(built.diagnostics)});
    });
  }
  kernel::SharedMeshes<> meshes(mesh, kernel::facet_through_exact, model::kStreaming);
  const auto build = [&](const Element& /*element*/, const model::Bodies& bodies, kernel::Context& context) {
    std::vector<MeshInstance> instances = kernel::mesh_instances(bodies, meshes, context);
    return instances.empty() ? std::nullopt : std::optional<T>(make(std::move(instances)));
  };
  model::run_in_order<T>(elements, run, {build, std::cref(receive)});
}

template <class T, class Make>
void stream(const Model& model, const StreamOptions& options, const Make& make, const model::Receive<T>& receive) {
  model::stream_united<T>(model, options, receive,
                          [&](std::span<const Element> elements, const model::Receive<T>& tell) {
                            stream<T>(elements, options.mesh, options.run, make, tell);
                          });
}

Mesh merge(const std::vector<MeshInstance>& instances) { return kernel::merged(instances); }

}  // namespace

bool is_manifold(const Mesh& mesh) { return kernel::is_manifold(mesh.positions, mesh.triangles); }

Result<Mesh> Element::mesh(const MeshOptions& options) const {
  Result<Mesh> result;
  try {
    stream<Mesh>({this, 1}, options, {.threads = 1}, merge,
                 [&](const Element& /*element*/, Result<Mesh> mesh) { result = std::move(mesh); });
  } catch (const Error& error) {
    result.diagnostics.push_back(model::to_diagnostic(*this, error));
  }
  return result;
}

void Model::for_each_mesh(const StreamOptions& options,
                          const std::function<void(const Element&, Result<Mesh>)>& receive) const {
  stream<Mesh>(*this, options, merge, receive);
}

void Model::for_each_instance(
    const StreamOptions& options,
    const std::function<void(const Element&, Result<std::vector<MeshInstance>>)>& receive) const {
  const auto keep = [](std::vector<MeshInstance> instances) { return instances; };
  stream<std::vector<MeshInstance>>(*this, options, keep, receive);
}

}  // namespace ifckernel
