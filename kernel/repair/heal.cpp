#include "kernel/repair/heal.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernel/repair/cracks.hpp"
#include "kernel/repair/edge_table.hpp"
#include "kernel/repair/heal_faces.hpp"
#include "kernel/repair/heal_loops.hpp"
#include "kernel/repair/shells.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/healing.hpp"

namespace ifckernel::kernel {
namespace {

void close_cracks(Polyhedron& polyhedron) {
  if (weld_borders(polyhedron, tolerance::kCrack)) drop_collapsed_corners(polyhedron);
  // Flat faces go, so that the edges along them become borders and take each other's points.
  drop_flat_faces(polyhedron);
  if (split_at_t_junctions(polyhedron, tolerance::kCrack)) drop_collapsed_corners(polyhedron);
}

/// Tries ever stronger remedies on a polyhedron whose faces do not meet by their indices. Returns its edges.
EdgeTable make_watertight(Polyhedron& polyhedron, Context& context) {
  if (EdgeTable edges(polyhedron); edges.is_watertight()) return edges;
  weld(polyhedron, tolerance::kPoint);
  drop_collapsed_corners(polyhedron);
  if (EdgeTable edges(polyhedron); edges.is_watertight()) return edges;

  context.checkpoint();
  if (const Index dropped = polyhedron.solid ? drop_surplus_faces(polyhedron) : 0; dropped > 0) {
    context.warn(codes::kRepeatedFaces, 0, fmt::format("{} faces lie over others, and were left out.", dropped));
  }
  bool reversed = orient_consistently(polyhedron);
  if (!is_watertight(polyhedron)) {
    close_cracks(polyhedron);
    reversed = orient_consistently(polyhedron) || reversed;
  }
  if (reversed)
    context.warn(codes::kFacesReoriented, 0,
                 "Some faces pointed the other way than their neighbours, and were turned.");
  return EdgeTable(polyhedron);
}

HealedPolyhedron into_shells(Polyhedron polyhedron, const EdgeTable& edges, Context& context) {
  HealedPolyhedron healed{std::move(polyhedron), {}, {}};
  healed.twins = find_twins(healed.polyhedron, edges);
  healed.shells = find_shells(healed.polyhedron, healed.twins);
  if (orient_outward(healed) && healed.polyhedron.solid) {
    context.warn(codes::kFacesReoriented, 0, "A closed shell was inside out, and was turned.");
  }
  if (const auto gaps = std::ranges::count(healed.twins, kNoIndex); gaps > 0 && healed.polyhedron.solid) {
    context.warn(codes::kOpenShell, 0,
                 fmt::format("It should be closed, but {} edges have a face on one side only.", gaps));
  }
  return healed;
}

Polyhedron with_sound_loops(Polyhedron polyhedron) {
  drop_collapsed_corners(polyhedron);
  arrange_loops(polyhedron);
  return polyhedron;
}

}  // namespace

HealedPolyhedron heal_connections(const Polyhedron& raw, Context& context) {
  Polyhedron polyhedron = with_sound_loops(raw);
  const EdgeTable edges = make_watertight(polyhedron, context);
  return into_shells(std::move(polyhedron), edges, context);
}

HealedPolyhedron heal(const Polyhedron& raw, Context& context) {
  Polyhedron polyhedron = with_sound_loops(raw);
  drop_flat_faces(polyhedron);
  EdgeTable edges = make_watertight(polyhedron, context);
  if (split_warped_faces(polyhedron, tolerance::kPlanarity)) {
    drop_collapsed_corners(polyhedron);
    if (drop_flat_faces(polyhedron)) close_cracks(polyhedron);
    edges = EdgeTable(polyhedron);
  }
  if (split_pinched_loops(polyhedron)) edges = EdgeTable(polyhedron);
  return into_shells(std::move(polyhedron), edges, context);
}

}  // namespace ifckernel::kernel
