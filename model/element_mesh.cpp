#include "ifckernel/model.hpp"
#include "kernel/tessellation/place_mesh.hpp"
#include "model/ordered_run.hpp"

namespace ifckernel {
namespace {

/// Meshes the elements, makes a `T` of each one's instances in parallel, and hands those over in order.
template <class T, class Make>
void stream(std::span<const Element> elements, const MeshOptions& mesh, const RunOptions& run, const Make& make,
            const std::function<void(const Element&, Result<T>)>& receive) {
  converters::validate(mesh);
  kernel::SharedMeshes<> meshes(mesh);
  std::optional<T> arriving;
  converters::ElementJob job;
  job.build = [&](const Element& /*element*/, const std::vector<kernel::PlacedBody>& bodies,
                  kernel::Context& context) -> converters::ElementJob::Delivery {
    std::vector<MeshInstance> instances = kernel::mesh_instances(bodies, meshes, context);
    if (instances.empty()) return {};
    return [&arriving, value = make(std::move(instances))]() mutable { arriving = std::move(value); };
  };
  job.deliver = [&](const Element& element, const converters::ElementJob::Delivery& delivery,
                    std::vector<Diagnostic> diagnostics) {
    arriving.reset();
    if (delivery) delivery();
    receive(element, {std::move(arriving), std::move(diagnostics)});
  };
  converters::run_in_order(elements, run, job);
}

Mesh merge(const std::vector<MeshInstance>& instances) { return kernel::merged(instances); }

}  // namespace

Result<Mesh> Element::mesh(const MeshOptions& options) const {
  Result<Mesh> result;
  try {
    stream<Mesh>({this, 1}, options, {}, merge,
                 [&](const Element& /*element*/, Result<Mesh> mesh) { result = std::move(mesh); });
  } catch (const Error& error) {
    result.diagnostics.push_back(
        {error.code(), Severity::error, global_id(), id(), std::string(type()), 0, error.what()});
  }
  return result;
}

void Model::for_each_mesh(const StreamOptions& options,
                          const std::function<void(const Element&, Result<Mesh>)>& receive) const {
  stream<Mesh>(elements(options.selection), options.mesh, options.run, merge, receive);
}

void Model::for_each_instance(
    const StreamOptions& options,
    const std::function<void(const Element&, Result<std::vector<MeshInstance>>)>& receive) const {
  const auto keep = [](std::vector<MeshInstance> instances) { return instances; };
  stream<std::vector<MeshInstance>>(elements(options.selection), options.mesh, options.run, keep, receive);
}

}  // namespace ifckernel
