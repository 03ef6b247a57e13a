// Picks the direct way for each kind of shape. A boolean's operands are faceted first, made flush with the host, and
// combined as polyhedra. A direct way either passes its own checks or declines, and then nothing that it reported is
// kept; only that shape goes to the fallback, so a boolean stays direct if one of its operands is not.

#include "kernel/tessellation/facet.hpp"

#include <fmt/core.h>

#include <array>
#include <optional>

#include "kernel/boolean/flush.hpp"
#include "kernel/boolean/half_space.hpp"
#include "kernel/boolean/polyhedron_boolean.hpp"
#include "kernel/boolean/shared_cylinder.hpp"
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

/// An operand in the boolean's coordinates, with planar faces. A half-space is cut to `clip_box`.
Polyhedron facet_operand(const Placed& operand, const Box& clip_box, const MeshTolerance& mesh_tolerance,
                         FacetFallback fallback, Context& context) {
  if (const auto* half_space = std::get_if<HalfSpace>(&operand.shape->node)) {
    const std::optional<Placed> finite = bounded(*half_space, operand.placement, clip_box);
    return finite ? facet_operand(*finite, clip_box, mesh_tolerance, fallback, context) : Polyhedron{};
  }
  Polyhedron polyhedron =
      facet(*operand.shape, mesh_tolerance.finer(greatest_stretch(operand.placement)), fallback, context);
  transform(polyhedron, operand.placement);
  if (!std::holds_alternative<Extrusion>(operand.shape->node) &&
      split_warped_faces(polyhedron, tolerance::kPlanarity)) {
    drop_collapsed_corners(polyhedron);
  }
  return polyhedron;
}

bool is_closed_operand(const Placed& operand, const Polyhedron& polyhedron) {
  const auto& node = operand.shape->node;
  const bool closed_by_construction =
      std::holds_alternative<Extrusion>(node) || std::holds_alternative<HalfSpace>(node);
  return closed_by_construction ? polyhedron.solid : is_watertight(polyhedron);
}

Polyhedron combine_one_by_one(Operation operation, std::vector<Polyhedron> operands, bool closed,
                              const Context& context) {
  for (std::size_t i = 1; i < operands.size(); ++i) {
    auto result = combine(operation, std::span(operands).subspan(i - 1, 2), closed, context);
    if (!result) throw Declined{0, "a boolean on meshes failed its checks"};
    operands[i] = std::move(*result);
  }
  return std::move(operands.back());
}

Polyhedron facet_boolean(const Boolean& boolean, const MeshTolerance& mesh_tolerance, FacetFallback fallback,
                         Context& context) {
  std::vector<Polyhedron> operands;
  operands.reserve(boolean.operands.size());
  std::vector<SourceId> tool_sources;
  operands.push_back(facet_operand(boolean.operands[0], {}, mesh_tolerance, fallback, context));
  const Box clip_box = bounds(operands[0]);
  const bool closed = is_closed_operand(boolean.operands[0], operands[0]);
  const bool subtracts = boolean.operation == Operation::subtract;
  constexpr std::string_view kOpenOperand = "an operand is not closed";
  if (!closed && boolean.operation == Operation::unite) throw Declined{0, kOpenOperand};

  for (const Placed& operand : std::span(boolean.operands).subspan(1)) {
    context.checkpoint();
    Polyhedron polyhedron;
    const bool built = context.attempt(operand.shape->source, [&] {
      polyhedron = facet_operand(operand, clip_box, mesh_tolerance, fallback, context);
    });
    if (built && subtracts && !overlap(grown(bounds(polyhedron), -tolerance::kPoint), clip_box)) {
      context.debug(operand.shape->source, "The cutter lies outside its host's box, and cuts nothing.");
      continue;
    }
    if (share_a_cylinder(boolean.operands[0], operand)) {
      throw Declined{operand.shape->source, "the chords of round faces that are flush would leave slivers"};
    }
    if (built && is_closed_operand(operand, polyhedron)) {
      operands.push_back(std::move(polyhedron));
      tool_sources.push_back(operand.shape->source);
    } else if (subtracts) {
      context.error(codes::kBooleanFailed, operand.shape->source, "It is no closed solid, so it was not cut out.");
    } else {
      throw Declined{operand.shape->source, kOpenOperand};
    }
  }
  if (operands.size() > 1) {
    FlushPlanes planes(face_planes(operands[0]), clip_box, boolean.operation == Operation::unite, context);
    for (std::size_t i = 1; i < operands.size(); ++i) planes.snap(operands[i], tool_sources[i - 1]);
  }
  if (operands.size() > 2 && boolean.operation != Operation::intersect) {
    if (auto result = combine(boolean.operation, operands, closed, context)) return std::move(*result);
    context.debug(0, "A boolean of {} operands at once failed its checks, and is done one by one.", operands.size());
  }
  return combine_one_by_one(boolean.operation, std::move(operands), closed, context);
}

std::string_view kind_of(const Shape& shape) {
  constexpr std::array kKinds{"a polyhedron", "a B-rep",      "an extrusion", "a revolution",
                              "a sweep",      "a half-space", "a boolean"};
  static_assert(kKinds.size() == std::variant_size_v<Shape::Node>);
  return kKinds[shape.node.index()];
}

Polyhedron facet_directly(const Shape& shape, const MeshTolerance& mesh_tolerance, FacetFallback fallback,
                          Context& context) {
  const Shape::Node& node = shape.node;
  if (const auto* extrusion = std::get_if<Extrusion>(&node))
    return facet_extrusion(*extrusion, mesh_tolerance, context);
  if (const auto* polyhedron = std::get_if<Polyhedron>(&node)) return heal_connections(*polyhedron, context).polyhedron;
  if (const auto* boolean = std::get_if<Boolean>(&node))
    return facet_boolean(*boolean, mesh_tolerance, fallback, context);
  if (const auto* brep = std::get_if<Brep>(&node)) return facet_brep(*brep, mesh_tolerance, context);
  if (const auto* revolution = std::get_if<Revolution>(&node))
    return facet_revolution(*revolution, mesh_tolerance, context);
  if (const auto* sweep = std::get_if<Sweep>(&node)) return facet_sweep(*sweep, mesh_tolerance, context);
  throw Fault(codes::kDegenerateGeometry, shape.source,
              "A half-space is unbounded; it can only be cut from something else.");
}

}  // namespace

Polyhedron facet(const Shape& shape, const MeshTolerance& mesh_tolerance, FacetFallback fallback, Context& context) {
  context.trace(shape.source, "Meshing {}.", kind_of(shape));
  Context direct = context.branch();
  try {
    Polyhedron result = facet_directly(shape, mesh_tolerance, fallback, direct);
    context.report(direct.findings(), shape.source);
    return result;
  } catch (const Declined& declined) {
    context.note(codes::kMeshedThroughExact, declined.source != 0 ? declined.source : shape.source,
                 fmt::format("It was meshed through its exact form, which takes longer, as {}.", declined.reason));
  }
  return fallback(shape, mesh_tolerance.options(), context);
}

}  // namespace ifckernel::kernel
