#include "ifckernel/element.hpp"
#include "kernel/tessellation/wire_polylines.hpp"
#include "model/diagnostics.hpp"
#include "model/element_geometry.hpp"
#include "model/element_log.hpp"
#include "model/mesh_options.hpp"
#include "model/model_data.hpp"

namespace ifckernel {

Result<std::vector<Polyline>> Element::curves(const MeshOptions& options) const {
  try {
    model::validate(options);
  } catch (const Error& error) {
    return {{}, {model::to_diagnostic(*this, error)}};
  }
  const model::ElementLog log(*this);
  kernel::Context context(source_->model->file.limits(), {}, &log);
  Result<std::vector<Polyline>> result;
  context.attempt(0, [&] {
    const kernel::Wires wires = model::describe_wires(*this, context);
    if (!wires.empty()) result.value = kernel::to_polylines(wires, options, context);
  });
  result.diagnostics = model::to_diagnostics(*this, context.findings());
  log.finish(result.diagnostics);
  return result;
}

}  // namespace ifckernel
