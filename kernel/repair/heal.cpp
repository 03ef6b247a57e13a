// The order in which faceted input is healed: loops first, then the connections between faces, then shells. Each remedy
// for the connections is tried only while the polyhedron is not watertight, from the mildest to the strongest, so sound
// input keeps its points and faces.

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
#include "platform/assertion.hpp"

namespace ifckernel::kernel {
namespace {

void close_cracks(Polyhedron& polyhedron, const Context& context) {
  if (weld_borders(polyhedron, tolerance::kCrack)) {
    drop_collapsed_corners(polyhedron);
    context.debug(0, "Points on open borders that lie within {:g} m of each other were joined.", tolerance::kCrack);
  }
  // Flat faces go, so that the edges along them become borders and take each other's points.
  drop_flat_faces(polyhedron);
  const Index corners = polyhedron.corner_count();
  if (split_at_t_junctions(polyhedron, tolerance::kCrack)) {
    context.debug(0, "Border edges were split at {} T-junctions.", polyhedron.corner_count() - corners);
    drop_collapsed_corners(polyhedron);
  }
}

bool are_mutual(const std::vector<Index>& twins) {
  for (Index corner = 0; corner < twins.size(); ++corner) {
    if (twins[corner] != kNoIndex && twins[twins[corner]] != corner) return false;
  }
  return true;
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
    close_cracks(polyhedron, context);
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
  IFCKERNEL_ASSERT(are_mutual(healed.twins), "each half-edge is the twin of its twin");
  if (const auto gaps = std::ranges::count(healed.twins, kNoIndex); gaps > 0 && healed.polyhedron.solid) {
    context.warn(codes::kOpenShell, 0,
                 fmt::format("It should be closed, but {} edges have a face on one side only.", gaps));
  }
  return healed;
}

Polyhedron with_sound_loops(Polyhedron polyhedron, const Context& context) {
  const Index given = polyhedron.face_count();
  drop_collapsed_corners(polyhedron);
  const Index kept = polyhedron.face_count();
  if (kept < given)
    context.debug(0, "{} faces have fewer than three distinct corners, and were left out.", given - kept);
  arrange_loops(polyhedron);
  if (polyhedron.face_count() > kept) {
    context.debug(0, "{} loops are no holes in their faces, and became faces of their own.",
                  polyhedron.face_count() - kept);
  }
  return polyhedron;
}

}  // namespace

HealedPolyhedron heal_connections(const Polyhedron& raw, Context& context) {
  Polyhedron polyhedron = with_sound_loops(raw, context);
  const EdgeTable edges = make_watertight(polyhedron, context);
  return into_shells(std::move(polyhedron), edges, context);
}

HealedPolyhedron heal(const Polyhedron& raw, Context& context) {
  Polyhedron polyhedron = with_sound_loops(raw, context);
  if (const Index faces = polyhedron.face_count(); drop_flat_faces(polyhedron)) {
    context.debug(0, "Loops no wider than a line were left out, and {} faces with them.",
                  faces - polyhedron.face_count());
  }
  EdgeTable edges = make_watertight(polyhedron, context);
  if (const Index faces = polyhedron.face_count(); split_warped_faces(polyhedron, tolerance::kPlanarity)) {
    context.debug(0, "Faces warped by more than {:g} m were split into triangles, so {} faces became {}.",
                  tolerance::kPlanarity, faces, polyhedron.face_count());
    drop_collapsed_corners(polyhedron);
    if (drop_flat_faces(polyhedron)) close_cracks(polyhedron, context);
    edges = EdgeTable(polyhedron);
  }
  if (split_pinched_loops(polyhedron)) {
    context.debug(0, "A loop comes back to one of its points, and was cut there if its lobes run the same way.");
    edges = EdgeTable(polyhedron);
  }
  return into_shells(std::move(polyhedron), edges, context);
}

}  // namespace ifckernel::kernel
