// Chooses the way from each part of a body to plain data. What is plain goes there directly, and sheets wait to see
// whether they close together. All else is built as Open CASCADE's topology first.

#include "kernel/exact/body_boundary.hpp"

#include <algorithm>
#include <optional>

#include "kernel/exact/cut_prism.hpp"
#include "kernel/exact/polyhedron_boundary.hpp"
#include "kernel/exact/prism_boundary.hpp"
#include "kernel/exact/valid_polyhedron.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tessellation/facet_boolean.hpp"

namespace ifckernel::kernel {
namespace {

using Pieces = std::vector<boundary::AnyPiece>;

bool is_polyhedron(const Part& part) { return std::holds_alternative<Polyhedron>(part.shape->node); }

bool is_faceted_solid(const boundary::AnyPiece& piece) { return std::get<boundary::FacetedPiece>(piece).faces.solid; }

std::optional<Pieces> if_any(std::optional<std::vector<boundary::Piece>> pieces) {
  return pieces ? std::optional(as_any(std::move(*pieces))) : std::nullopt;
}

/// None if it takes Open CASCADE.
std::optional<Pieces> plain_pieces(const Part& part, const Transform& placement, const FindTangled& find_tangled,
                                   Context& context) {
  const Shape::Node& node = part.shape->node;
  if (const auto* polyhedron = std::get_if<Polyhedron>(&node))
    return polyhedron_boundary(valid_polyhedron(*polyhedron, placement, find_tangled, context), part.material, context);
  if (const auto* extrusion = std::get_if<Extrusion>(&node))
    return if_any(prism_boundary(*extrusion, placement, part.material, context));
  const auto* boolean = std::get_if<Boolean>(&node);
  if (boolean == nullptr || !(is_polyhedral(*part.shape) || may_be_cut_prism(*boolean))) return std::nullopt;
  const FacetedOperands operands =
      facet_operands(*boolean, placement, MeshTolerance::of({}), facet_through_exact, context);
  for (const OperandOrigin& origin : operands.origins) context.report(origin.findings);
  if (!std::ranges::all_of(operands.origins, &OperandOrigin::is_polyhedral))
    return if_any(cut_prism_boundary(operands, part.material, context));
  context.trace(0, "The polyhedral boolean applies {} tools, as all faces are plane.", operands.origins.size() - 1);
  return polyhedron_boundary(valid_result(combine(operands, context), find_tangled, context), part.material, context);
}

}  // namespace

void build_parts(const Body& body, const Transform& placement, const BackendSource& backend,
                 const PartReceiver& receiver, Context& context) {
  if (body.is_one_solid) return receiver.other(0, body, context);
  const bool sheets_may_join = std::ranges::count_if(body.parts, is_polyhedron) > 1;
  const FindTangled find_tangled = [&](const auto& healed, std::span<const Index> doubtful, const Context& own) {
    return backend(own).tangled_faces(healed, doubtful, own);
  };
  std::vector<Pieces> waiting(body.parts.size());
  context.for_each(body.parts.size(), [&](std::size_t slot, Context& step) {
    const Part& part = body.parts[slot];
    step.checkpoint();
    Context own = step.branch();
    std::optional<Pieces> pieces;
    const bool has_failed =
        !own.attempt(0, [&] { pieces = plain_pieces(part, placement * part.placement, find_tangled, own); });
    if (!pieces && !has_failed) return receiver.other(slot, *make_body({part}), step);
    step.report(own.findings(), part.shape->source != 0 ? part.shape->source : part.item);
    if (!pieces) return;
    if (sheets_may_join && is_polyhedron(part) && std::ranges::none_of(*pieces, is_faceted_solid)) {
      waiting[slot] = std::move(*pieces);
    } else {
      receiver.plain(slot, std::move(*pieces), step);
    }
  });
  std::vector<const Part*> sheets;
  Pieces apart;
  for (std::size_t slot = 0; slot < waiting.size(); ++slot) {
    if (!waiting[slot].empty()) sheets.push_back(&body.parts[slot]);
    std::ranges::move(waiting[slot], std::back_inserter(apart));
  }
  if (sheets.empty()) return;
  const std::optional<HealedPolyhedron> whole = closed_together(sheets, placement, find_tangled, context);
  receiver.plain(body.parts.size(), whole ? polyhedron_boundary(*whole, nullptr, context) : std::move(apart), context);
}

Pieces body_boundary(const Body& body, const Transform& placement, const BackendSource& backend, Context& context) {
  std::vector<Pieces> slots(PartReceiver::slot_count(body));
  const auto keep = [&](std::size_t slot, Pieces pieces, Context& /*step*/) { slots[slot] = std::move(pieces); };
  const auto build = [&](std::size_t slot, const Body& rest, Context& step) {
    slots[slot] = as_any(backend(step).boundary_of(rest, placement, step));
  };
  build_parts(body, placement, backend, {keep, build}, context);
  Pieces pieces = std::move(slots.front());
  for (Pieces& more : std::span(slots).subspan(1)) std::ranges::move(more, std::back_inserter(pieces));
  return pieces;
}

}  // namespace ifckernel::kernel
