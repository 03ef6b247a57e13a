// Chooses the way from each part of a body to plain data. A polyhedron goes there directly, unless it is a sheet that
// may close together with others. All else is built as topology first.

#include "kernel/exact/export/body_boundary.hpp"

#include <algorithm>

#include "kernel/exact/export/boundary_topology.hpp"
#include "kernel/exact/export/polyhedron_boundary.hpp"
#include "kernel/exact/occt/occt_guard.hpp"
#include "kernel/exact/solid/exact_polyhedron.hpp"
#include "kernel/math/transform.hpp"

namespace ifckernel::kernel::exact {
namespace {

using Pieces = std::vector<boundary::Piece>;

bool is_polyhedron(const Part& part) { return std::holds_alternative<Polyhedron>(part.shape->node); }

void add_through_topology(const Body& body, const Transform& placement, Context& context, Pieces& pieces) {
  for (const ExactPart& part : make_exact(body, placement, context)) {
    for (const TopoDS_Shape& piece : part.shape.pieces) {
      context.checkpoint();
      pieces.push_back(guarded(0, [&] { return to_boundary(piece, part); }));
    }
  }
}

/// Returns false, and has reported nothing, if the part is a sheet and `sheets_may_join`.
bool add_directly(const Part& part, const Transform& placement, bool sheets_may_join, Context& context,
                  Pieces& pieces) {
  Context own = context.branch();
  bool waits = false;
  own.attempt(0, [&] {
    guarded(0, [&] {
      const auto healed = valid_polyhedron(std::get<Polyhedron>(part.shape->node), placement * part.placement, own);
      waits = sheets_may_join && std::ranges::none_of(healed.shells, &PolyhedronShell::closed);
      if (!waits) std::ranges::move(to_boundary(healed, part.material, own), std::back_inserter(pieces));
    });
  });
  if (!waits) context.report(own.findings(), part.shape->source != 0 ? part.shape->source : part.item);
  return !waits;
}

}  // namespace

Pieces body_boundary(const Body& body, const Transform& placement, Context& context) {
  Pieces pieces;
  if (body.is_one_solid) {
    add_through_topology(body, placement, context, pieces);
    return pieces;
  }
  const bool sheets_may_join = std::ranges::count_if(body.parts, is_polyhedron) > 1;
  std::vector<Part> sheets;
  for (const Part& part : body.parts) {
    if (!is_polyhedron(part)) {
      add_through_topology(*make_body({part}), placement, context, pieces);
    } else if (!add_directly(part, placement, sheets_may_join, context, pieces)) {
      sheets.push_back(part);
    }
  }
  if (!sheets.empty()) add_through_topology(*make_body(std::move(sheets)), placement, context, pieces);
  return pieces;
}

}  // namespace ifckernel::kernel::exact
