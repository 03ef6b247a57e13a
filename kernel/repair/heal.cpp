// The order in which faceted input is healed: loops first, then the connections between faces, then shells. Each remedy
// for the connections is tried only while the polyhedron is not watertight, from the mildest to the strongest, so sound
// input keeps its points and faces. A surface that is given twice is watertight too, and is told by its shells.

#include "kernel/repair/heal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "kernel/math/point_pool.hpp"
#include "kernel/repair/abutting_faces.hpp"
#include "kernel/repair/cracks.hpp"
#include "kernel/repair/edge_table.hpp"
#include "kernel/repair/fins.hpp"
#include "kernel/repair/heal_faces.hpp"
#include "kernel/repair/heal_loops.hpp"
#include "kernel/repair/patches.hpp"
#include "kernel/repair/repeated_faces.hpp"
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
  if (split_at_t_junctions(polyhedron, tolerance::kCrack, context)) {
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

/// Returns whether any were dropped.
bool report_repeats(Index dropped, Context& context) {
  if (dropped == 0) return false;
  context.warn(codes::kRepeatedFaces, 0, fmt::format("{} faces lie over others, and were left out.", dropped));
  return true;
}

/// Tries ever stronger remedies on a polyhedron whose faces do not meet by their indices. Returns its edges.
EdgeTable make_watertight(Polyhedron& polyhedron, Context& context) {
  if (is_watertight(polyhedron)) return EdgeTable(polyhedron);
  weld(polyhedron, tolerance::kPoint);
  drop_collapsed_corners(polyhedron);
  EdgeTable welded(polyhedron);
  if (is_watertight(polyhedron)) return welded;

  if (welded.branches()) {
    const Index repeated = drop_repeated_faces(polyhedron, DoubledSheets::stay, context);
    report_repeats(repeated + (polyhedron.solid ? drop_surplus_faces(polyhedron) : 0), context);
  }
  context.checkpoint();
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

/// Whether a closed shell is flat, or has the box of another.
bool has_doubled_shell(const std::vector<ShellExtent>& extents) {
  const auto is_flat = [](const ShellExtent& extent) { return !extent.box.empty() && extent.volume == 0; };
  if (std::ranges::any_of(extents, is_flat)) return true;
  if (extents.size() < 2) return false;
  PointPool corners(tolerance::kPoint, 2 * extents.size());
  std::vector<std::pair<Index, Index>> boxes;
  for (const ShellExtent& extent : extents) {
    if (!extent.box.empty()) boxes.push_back({corners.insert(extent.box.low), corners.insert(extent.box.high)});
  }
  std::ranges::sort(boxes);
  return std::ranges::adjacent_find(boxes) != boxes.end();
}

std::optional<Polyhedron> without_repeats(Polyhedron polyhedron, Context& context) {
  weld(polyhedron, tolerance::kPoint);
  drop_collapsed_corners(polyhedron);
  if (!report_repeats(drop_repeated_faces(polyhedron, DoubledSheets::stay, context), context)) return std::nullopt;
  return polyhedron;
}

std::optional<Polyhedron> without_buried_faces(const HealedPolyhedron& healed, Context& context) {
  const std::vector<bool> keep = unburied_faces(healed);
  const auto buried = std::ranges::count(keep, false);
  if (buried == 0) return std::nullopt;
  context.warn(codes::kBuriedFaces, 0, fmt::format("{} stray faces lie within the solid, and were left out.", buried));
  return with_faces(healed.polyhedron, keep);
}

using Healer = HealedPolyhedron (*)(const Polyhedron&, Context&);

/// If the shells show that faces are surplus, the others are healed `again`.
HealedPolyhedron into_shells(Polyhedron polyhedron, const EdgeTable& edges, Healer again, Context& context) {
  context.checkpoint();
  HealedPolyhedron healed{std::move(polyhedron), {}, {}};
  healed.twins = find_twins(healed.polyhedron, edges);
  healed.shells = find_shells(healed.polyhedron, healed.twins);
  const std::vector<ShellExtent> extents = extents_of(healed);
  if (edges.branches() || has_doubled_shell(extents)) {
    if (const auto fewer = without_repeats(healed.polyhedron, context)) return again(*fewer, context);
  }
  if (orient_outward(healed, extents, context) && healed.polyhedron.solid) {
    context.warn(codes::kFacesReoriented, 0, "A closed shell was inside out, and was turned.");
  }
  IFCKERNEL_ASSERT(are_mutual(healed.twins), "each half-edge is the twin of its twin");
  if (const auto gaps = std::ranges::count(healed.twins, kNoIndex); gaps > 0 && healed.polyhedron.solid) {
    if (const auto fewer = without_buried_faces(healed, context)) return again(*fewer, context);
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
  arrange_loops(polyhedron, context);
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
  return into_shells(std::move(polyhedron), edges, heal_connections, context);
}

HealedPolyhedron heal(const Polyhedron& raw, Context& context) {
  Polyhedron polyhedron = with_sound_loops(raw, context);
  if (collapse_short_edges(polyhedron, tolerance::kPoint)) {
    context.debug(0, "Edges without length were left out.");
    drop_collapsed_corners(polyhedron);
  }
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
  if (split_pinched_loops(polyhedron, context)) {
    context.debug(0, "A loop comes back to one of its points, and was cut there if its lobes run the same way.");
    edges = EdgeTable(polyhedron);
  }
  HealedPolyhedron healed = into_shells(std::move(polyhedron), edges, heal, context);
  const std::optional<Polyhedron> ring = without_abutting_faces(healed);
  if (!ring) return healed;
  context.debug(0, "A shell lies against itself with {} faces, which were left out.",
                healed.polyhedron.face_count() - ring->face_count());
  return heal(*ring, context);
}

}  // namespace ifckernel::kernel
