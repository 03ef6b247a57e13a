#include "model/box_filter.hpp"

#include <algorithm>
#include <cmath>
#include "kernel/exact/backend.hpp"
#include "kernel/math/box.hpp"
#include "kernel/measure/box_contact.hpp"
#include "kernel/shape/shape_bounds.hpp"
#include "kernel/tessellation/place_mesh.hpp"
#include "kernel/tessellation/wire_polylines.hpp"
#include "kernel/tolerances/output.hpp"
#include "model/diagnostics.hpp"
#include "model/element_geometry.hpp"
#include "model/isolated_run.hpp"
#include "model/model_origin.hpp"
#include "model/ordered_run.hpp"

namespace ifckernel::model {
namespace {

/// A flat box stays as it is in that direction.
Box interior_of(Box box) {
  for (const auto axis : {&Vec3::x, &Vec3::y, &Vec3::z}) {
    const double margin = std::min(tolerance::kIntoBox, (box.high.*axis - box.low.*axis) / 2);
    box.low.*axis += margin;
    box.high.*axis -= margin;
  }
  return box;
}

/// From its description alone. None if that does not tell.
std::optional<Box> rough_bounds(const kernel::PlacedBody& placed) {
  Box box;
  for (const kernel::Part& part : placed.body->parts) {
    const std::optional<Box> own = bounds(kernel::Placed{part.shape, placed.placement * part.placement});
    if (!own) return std::nullopt;
    extend(box, *own);
  }
  return box;
}

bool reaches_into(const Box& box, const kernel::PlacedBody& placed, kernel::SharedMeshes<>& meshes,
                  kernel::Context& context) {
  if (const std::optional<Box> rough = rough_bounds(placed)) {
    if (!overlap(*rough, box)) return false;
    const Box common = intersection(*rough, box);
    if (common.low == rough->low && common.high == rough->high) return true;
  }
  return std::ranges::any_of(kernel::mesh_instances({&placed, 1}, meshes, context),
                             [&](const MeshInstance& instance) { return kernel::meets(instance, box); });
}

/// An element that cannot be built counts as inside, so that its fault is reported.
void judge_each(const Box& box, const Transform& to_box, const std::vector<Element>& elements, const RunOptions& run,
                const std::function<void(const Element&, bool is_inside)>& tell) {
  const Box interior = interior_of(box);
  kernel::SharedMeshes<> meshes({}, kernel::facet_through_exact);
  const auto build = [&](const Element& element, Bodies bodies, kernel::Context& context) -> std::optional<bool> {
    Geometry geometry = shown_geometry(element, std::move(bodies), context);
    if (geometry.bodies.empty() && geometry.wires.empty()) return std::nullopt;
    const bool was_read_whole = !context.has_errors();
    for (kernel::PlacedBody& placed : geometry.bodies) {
      placed.placement = to_box * placed.placement;
      if (reaches_into(interior, placed, meshes, context)) return true;
    }
    if (was_read_whole && context.has_errors()) return std::nullopt;
    // A curve in the plane of a floor has no thickness to reach in with.
    const Box closure = grown(box, tolerance::kIntoBox);
    return std::ranges::any_of(kernel::to_polylines(transformed(std::move(geometry.wires), to_box), {}, context),
                               [&](const Polyline& polyline) { return kernel::meets(polyline, closure); });
  };
  const auto deliver = [&](const Element& element, const Result<bool>& reaches) {
    tell(element, reaches.value.value_or(has_error(reaches.diagnostics)));
  };
  run_in_order<bool>(elements, run, {build, deliver});
}

}  // namespace

void validate(const Box& box) {
  const Vec3 size = box.high - box.low;
  if (size.x >= 0 && size.y >= 0 && size.z >= 0 && std::isfinite(size.x + size.y + size.z)) return;
  throw Error(codes::kInvalidOption,
              "The box must be X0,Y0,Z0,X1,Y1,Z1, with the low corner first, such as 0,0,0,10,10,3.");
}

std::vector<Element> reaching_into(const Box& box, const Transform& to_box, const std::vector<Element>& elements,
                                   const RunOptions& run) {
  std::vector<Element> kept;
  const auto keep_if = [&](const Element& element, bool is_inside) {
    if (is_inside) kept.push_back(element);
  };
  if (run.isolation) {
    const auto deliver = [&](const Element& element, std::string_view part) { keep_if(element, !part.empty()); };
    run_in_worker(isolation::Job::box_filter, elements, without_progress(run), isolation::pack(box, to_box), deliver);
  } else {
    judge_each(box, to_box, elements, without_progress(run), keep_if);
  }
  return kept;
}

std::string serve_box_filter(isolation::Assignment& assignment) {
  const AssignedElements assigned(assignment);
  Box box;
  Transform to_box;
  isolation::unpack(assigned.settings, box, to_box);
  judge_each(box, to_box, assigned.elements, watched_run(assignment), [&](const Element& /*element*/, bool is_inside) {
    assignment.send(isolation::Kind::part, is_inside ? "inside" : "");
  });
  return {};
}

}  // namespace ifckernel::model
