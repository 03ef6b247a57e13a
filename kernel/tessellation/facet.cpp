#include "kernel/tessellation/facet.hpp"

#include <fmt/core.h>

#include <optional>

#include "kernel/boolean/flush.hpp"
#include "kernel/boolean/half_space.hpp"
#include "kernel/boolean/polyhedron_boolean.hpp"
#include "kernel/boolean/shared_cylinder.hpp"
#include "kernel/exact/mesh/facet_exact.hpp"
#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/repair/cracks.hpp"
#include "kernel/repair/edge_table.hpp"
#include "kernel/repair/heal.hpp"
#include "kernel/repair/heal_faces.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

using Operation = Boolean::Operation;

/// An operand in the boolean's coordinates, with planar faces. A half-space is cut to `room`.
Polyhedron facet_operand(const Placed& operand, const Box& room, const MeshTolerance& mesh_tolerance,
                         Context& context) {
  if (const auto* half_space = std::get_if<HalfSpace>(&operand.shape->node)) {
    const std::optional<Placed> finite = bounded(*half_space, operand.placement, room);
    return finite ? facet_operand(*finite, room, mesh_tolerance, context) : Polyhedron{};
  }
  Polyhedron polyhedron = facet(*operand.shape, mesh_tolerance.finer(greatest_stretch(operand.placement)), context);
  transform(polyhedron, operand.placement);
  if (!std::holds_alternative<Extrusion>(operand.shape->node) &&
      split_warped_faces(polyhedron, tolerance::kPlanarity)) {
    drop_collapsed_corners(polyhedron);
  }
  return polyhedron;
}

bool is_closed_operand(const Placed& operand, const Polyhedron& polyhedron) {
  const auto& node = operand.shape->node;
  const bool closed_by_making = std::holds_alternative<Extrusion>(node) || std::holds_alternative<HalfSpace>(node);
  return closed_by_making ? polyhedron.solid : is_watertight(polyhedron);
}

Polyhedron combine_in_turn(Operation operation, std::vector<Polyhedron> operands, bool closed, const Context& context) {
  for (std::size_t i = 1; i < operands.size(); ++i) {
    auto result = combine(operation, std::span(operands).subspan(i - 1, 2), closed, context);
    if (!result) throw Declined{0, "a boolean on meshes failed its checks"};
    operands[i] = std::move(*result);
  }
  return std::move(operands.back());
}

Polyhedron facet_boolean(const Boolean& boolean, const MeshTolerance& mesh_tolerance, Context& context) {
  std::vector<Polyhedron> operands;
  operands.reserve(boolean.operands.size());
  operands.push_back(facet_operand(boolean.operands[0], {}, mesh_tolerance, context));
  const Box room = bounds(operands[0]);
  const bool closed = is_closed_operand(boolean.operands[0], operands[0]);
  const bool subtracts = boolean.operation == Operation::subtract;
  constexpr std::string_view kOpenOperand = "an operand is not closed";
  if (!closed && boolean.operation == Operation::unite) throw Declined{0, kOpenOperand};

  for (const Placed& operand : std::span(boolean.operands).subspan(1)) {
    context.checkpoint();
    Polyhedron polyhedron;
    const bool built = context.attempt(operand.shape->source,
                                       [&] { polyhedron = facet_operand(operand, room, mesh_tolerance, context); });
    if (built && subtracts && !overlap(grown(bounds(polyhedron), -tolerance::kPoint), room)) continue;
    if (share_a_cylinder(boolean.operands[0], operand)) {
      throw Declined{operand.shape->source, "the chords of round faces that are flush would leave slivers"};
    }
    if (built && is_closed_operand(operand, polyhedron)) {
      operands.push_back(std::move(polyhedron));
    } else if (subtracts) {
      context.error(codes::kBooleanFailed, operand.shape->source, "It is no closed solid, so it was not cut out.");
    } else {
      throw Declined{operand.shape->source, kOpenOperand};
    }
  }
  if (operands.size() > 1) {
    FlushPlanes planes(flat_faces(operands[0]), room, boolean.operation == Operation::unite, context);
    for (Polyhedron& operand : std::span(operands).subspan(1)) planes.snap(operand);
  }
  if (operands.size() > 2 && boolean.operation != Operation::intersect) {
    if (auto result = combine(boolean.operation, operands, closed, context)) return std::move(*result);
  }
  return combine_in_turn(boolean.operation, std::move(operands), closed, context);
}

Polyhedron facet_directly(const Shape& shape, const MeshTolerance& mesh_tolerance, Context& context) {
  const Shape::Node& node = shape.node;
  if (const auto* extrusion = std::get_if<Extrusion>(&node))
    return facet_extrusion(*extrusion, mesh_tolerance, context);
  if (const auto* polyhedron = std::get_if<Polyhedron>(&node)) return heal_connections(*polyhedron, context).polyhedron;
  if (const auto* boolean = std::get_if<Boolean>(&node)) return facet_boolean(*boolean, mesh_tolerance, context);
  if (const auto* brep = std::get_if<Brep>(&node)) return facet_brep(*brep, mesh_tolerance, context);
  if (const auto* revolution = std::get_if<Revolution>(&node))
    return facet_revolution(*revolution, mesh_tolerance, context);
  if (const auto* sweep = std::get_if<Sweep>(&node)) return facet_sweep(*sweep, mesh_tolerance, context);
  throw Fault(codes::kDegenerateGeometry, shape.source,
              "A half-space is unbounded; it can only be cut from something else.");
}

}  // namespace

Polyhedron facet(const Shape& shape, const MeshTolerance& mesh_tolerance, Context& context) {
  Context direct = context.branch();
  try {
    Polyhedron result = facet_directly(shape, mesh_tolerance, direct);
    context.report(direct.findings(), shape.source);
    return result;
  } catch (const Declined& declined) {
    context.note(codes::kMeshedThroughExact, declined.source != 0 ? declined.source : shape.source,
                 fmt::format("It was meshed through its exact form, which takes longer, as {}.", declined.reason));
  }
  return facet_exact(shape, mesh_tolerance.options(), context);
}

}  // namespace ifckernel::kernel
