#include "exporters/centring.hpp"

#include <cmath>
#include "kernel/exact/backend.hpp"
#include "kernel/math/box.hpp"
#include "kernel/tessellation/place_mesh.hpp"
#include "kernel/tessellation/wire_polylines.hpp"
#include "model/element_geometry.hpp"
#include "model/ordered_run.hpp"

namespace ifckernel::exporters {

Vec3 centring_shift(std::span<const Element> elements, const RunOptions& run) {
  kernel::SharedMeshes<> meshes({}, kernel::facet_through_exact);
  const auto build = [&](const Element& element, model::Bodies bodies, kernel::Context& context) {
    const model::Geometry geometry = model::shown_geometry(element, std::move(bodies), context);
    Box own = kernel::bounds(kernel::to_polylines(geometry.wires, {}, context));
    for (const MeshInstance& instance : kernel::mesh_instances(geometry.bodies, meshes, context))
      extend(own, kernel::bounds(instance));
    return own;
  };
  Box box;
  const auto deliver = [&](const Element& /*element*/, const Result<Box>& own) {
    extend(box, own.value.value_or(Box()));
  };
  model::run_in_order<Box>(elements, model::without_progress(run), {build, deliver});
  if (box.empty()) return {};
  const Vec3 middle = centre(box) * 1000;
  // Subtracting from zero, unlike negating, never gives -0, which the report would print.
  return (Vec3{} - Vec3{std::round(middle.x), std::round(middle.y), std::round(middle.z)}) / 1000;
}

}  // namespace ifckernel::exporters
