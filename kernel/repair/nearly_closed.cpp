// Tells a solid with faults from a sheet. Gaps are welded, every border is spanned by a cap, and each connected surface
// is judged by its caps, whatever the file declares. It is a solid if they enclose a volume with it, and
//  - they are small beside it, not counting flat ends that it meets squarely, as a box does its missing bottom; or
//  - it is a tube: its caps face away from each other, and it runs from one to the other rather than across.
// A sheet does neither: it leans over one large cap, or lies on it. Every face ends up in the solid or among the
// strays.

#include "kernel/repair/nearly_closed.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "kernel/math/box.hpp"
#include "kernel/math/disjoint_sets.hpp"
#include "kernel/repair/caps.hpp"
#include "kernel/repair/cracks.hpp"
#include "kernel/repair/heal_faces.hpp"
#include "kernel/repair/patches.hpp"
#include "kernel/repair/repeated_faces.hpp"
#include "kernel/repair/shells.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/healing.hpp"

namespace ifckernel::kernel {
namespace {

/// The mean cosine between a cap's normal and those of the faces at its rim: 0 for a box, negative for a roof.
double lean_over(const Polyhedron& polyhedron, const Rim& rim, const std::vector<Vec3>& face_areas) {
  double sum = 0;
  double perimeter = 0;
  for (std::size_t i = 0; i < rim.points.size(); ++i) {
    const double length =
        distance(polyhedron.points[rim.points[i]], polyhedron.points[rim.points[(i + 1) % rim.points.size()]]);
    sum += length * dot(normalized(face_areas[rim.faces[i]]), normalized(rim.area));
    perimeter += length;
  }
  return sum / perimeter;
}

/// Sums over shells that share caps.
struct OpenSurface {
  double area = 0;
  double volume = 0;
  double missing = 0;    ///< The area of the caps that are no square ends.
  double cap_area = 0;   ///< That of all caps.
  double apertures = 0;  ///< The sum of the sizes of the caps' area vectors.
  Vec3 net_aperture;     ///< The sum of those vectors.

  [[nodiscard]] bool is_tube() const {
    return norm(net_aperture) <= tolerance::kTubeFlare * std::min(apertures, area) &&
           apertures >= tolerance::kTubeEndFlatness * cap_area;
  }

  [[nodiscard]] bool is_solid() const {
    return std::abs(volume) > tolerance::kCrack * area && (missing <= tolerance::kMissingShare * area || is_tube());
  }
};

void add_to(OpenSurface& surface, const Polyhedron& polyhedron, const Cap& cap, const std::vector<Vec3>& face_areas) {
  const auto at = [&](Index point) { return polyhedron.points[point] - polyhedron.points[polyhedron.corners[0]]; };
  const Rim& outer = cap.rims[0];
  Vec3 aperture;
  for (const Rim& rim : cap.rims) aperture += rim.area;
  if (outer.flat) surface.volume += dot(at(outer.points[0]), aperture) / 3;
  for (const Triangle& t : cap.triangles) surface.volume += dot(at(t[0]), cross(at(t[1]), at(t[2]))) / 6;
  if (!outer.flat || lean_over(polyhedron, outer, face_areas) < -tolerance::kSquareEnd) surface.missing += cap.area;
  surface.cap_area += cap.area;
  surface.apertures += norm(aperture);
  surface.net_aperture += aperture;
}

/// For each shell, whether it is closed or belongs to a surface that is nearly so.
std::vector<bool> solid_shells(const HealedPolyhedron& healed, const std::vector<Cap>& caps) {
  const Polyhedron& polyhedron = healed.polyhedron;
  const auto at = [&](Index corner) { return polyhedron.points[polyhedron.corners[corner]]; };
  DisjointSets sets(healed.shells.size());
  for (const Cap& cap : caps) {
    for (const Rim& rim : cap.rims) sets.unite(rim.shell, cap.rims[0].shell);
  }
  std::vector<OpenSurface> surfaces(healed.shells.size());
  std::vector<Vec3> face_areas(polyhedron.face_count());
  for (Index shell = 0; shell < surfaces.size(); ++shell) {
    OpenSurface& surface = surfaces[sets.find(shell)];
    for (const Index face : healed.shells[shell].faces) {
      face_areas[face] = face_area_vector(polyhedron, face);
      surface.area += norm(face_areas[face]);
      surface.volume += dot(at(polyhedron.first_corner(face)) - at(0), face_areas[face]) / 3;
    }
  }
  for (const Cap& cap : caps) add_to(surfaces[sets.find(cap.rims[0].shell)], polyhedron, cap, face_areas);
  std::vector<bool> solid(surfaces.size());
  for (Index shell = 0; shell < solid.size(); ++shell)
    solid[shell] = healed.shells[shell].closed || surfaces[sets.find(shell)].is_solid();
  return solid;
}

/// The polyhedron without caps yet.
ClosedUp sort_faces(const HealedPolyhedron& healed, const std::vector<bool>& solid) {
  std::vector<bool> in_solid(healed.polyhedron.face_count());
  for (Index shell = 0; shell < solid.size(); ++shell) {
    for (const Index face : healed.shells[shell].faces) in_solid[face] = solid[shell];
  }
  ClosedUp result{with_faces(healed.polyhedron, in_solid), 0, {}};
  result.first_cap = result.polyhedron.face_count();
  result.polyhedron.solid = true;
  in_solid.flip();
  if (result.first_cap < in_solid.size()) result.strays = with_faces(healed.polyhedron, in_solid);
  result.strays.solid = false;
  return result;
}

/// Returns false if it is not watertight.
bool turn_outward(Polyhedron& polyhedron, const Context& context) {
  if (!is_watertight(polyhedron)) return false;
  const EdgeTable edges(polyhedron);
  HealedPolyhedron closed{std::move(polyhedron), {}, {}};
  closed.twins = find_twins(closed.polyhedron, edges);
  closed.shells = find_shells(closed.polyhedron, closed.twins);
  orient_outward(closed, extents_of(closed), context);
  polyhedron = std::move(closed.polyhedron);
  return true;
}

void report(double widest_gap, std::size_t caps, Index strays, Context& context) {
  std::vector<std::string> deeds;
  if (widest_gap > 0) deeds.push_back(fmt::format("gaps of up to {:.2g} m were welded", widest_gap));
  if (caps > 0) deeds.push_back(fmt::format("{} {} capped", caps, caps == 1 ? "hole was" : "holes were"));
  if (strays > 0) deeds.push_back(fmt::format("{} {} set aside", strays, strays == 1 ? "face was" : "faces were"));
  if (deeds.empty()) deeds.emplace_back("its faces were joined");
  context.warn(codes::kClosedUp, 0,
               fmt::format("It is not closed, but was taken for a solid: {}.", fmt::join(deeds, ", and ")));
}

}  // namespace

bool bounds_a_volume(const Polyhedron& polyhedron) {
  const double size = diagonal(bounds(polyhedron));
  return is_watertight(polyhedron) && std::abs(signed_volume(polyhedron)) > tolerance::kFlatShell * size * size;
}

std::optional<ClosedUp> close_up(const Polyhedron& open, Context& context) {
  Polyhedron welded = open;
  welded.solid = false;  // Its holes have been reported.
  weld(welded, tolerance::kPoint);
  drop_collapsed_corners(welded);
  const Index repeats = drop_repeated_faces(welded, DoubledSheets::are_thinned, context);
  const double widest_gap = weld_gaps(welded, tolerance::kGap, context);
  Context trial = context.branch();
  if (repeats > 0)
    trial.warn(codes::kRepeatedFaces, 0, fmt::format("{} faces lie over others, and were left out.", repeats));
  const HealedPolyhedron healed = heal(welded, trial);

  std::vector<Cap> caps = find_caps(healed, context);
  const std::vector<bool> solid = solid_shells(healed, caps);
  if (std::ranges::count(solid, true) == 0) return std::nullopt;
  std::erase_if(caps, [&](const Cap& cap) { return !solid[cap.rims[0].shell]; });

  ClosedUp result = sort_faces(healed, solid);
  for (const Cap& cap : caps) add_cap(healed.polyhedron, cap, result.polyhedron);
  split_warped_faces(result.polyhedron, tolerance::kPlanarity);  // Only caps can be.
  if (!turn_outward(result.polyhedron, context)) return std::nullopt;
  context.report(trial.findings());
  report(widest_gap, caps.size(), result.strays.face_count(), context);
  return result;
}

}  // namespace ifckernel::kernel
