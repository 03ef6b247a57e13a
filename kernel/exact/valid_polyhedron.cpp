#include "kernel/exact/valid_polyhedron.hpp"

#include <algorithm>

#include "kernel/repair/face_polygon.hpp"
#include "kernel/repair/heal_faces.hpp"
#include "kernel/repair/split_shells.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/exact_shapes.hpp"

namespace ifckernel::kernel {
namespace {

/// Whether a loop runs back over the side that it has come along.
bool has_spike(const Polyhedron& polyhedron, Index face) {
  for (Index index = polyhedron.face_starts[face]; index < polyhedron.face_starts[face + 1]; ++index) {
    const std::span<const Index> loop = polyhedron.loop(index);
    for (std::size_t i = 0; i < loop.size(); ++i) {
      const Vec3& tip = polyhedron.points[loop[(i + 1) % loop.size()]];
      const Vec3 back = polyhedron.points[loop[i]] - tip;
      const Vec3 onward = polyhedron.points[loop[(i + 2) % loop.size()]] - tip;
      if (dot(back, onward) > 0 && std::min(norm(back), norm(onward)) > tolerance::kTouchingLoops &&
          angle_between(back, onward) <= tolerance::kDirection)
        return true;
    }
  }
  return false;
}

bool is_surely_tangled(const Polyhedron& polyhedron, Index face) {
  std::vector<Triangle> triangles;
  return has_spike(polyhedron, face) ||
         !triangulate_face(polyhedron, face, face_area_vector(polyhedron, face), triangles);
}

/// Faces that would not be valid become triangles, as in the mesh.
void split_tangled_faces(HealedPolyhedron& healed, const FindTangled& find_tangled, Context& context) {
  std::vector<Index> doubtful;
  for (Index face = 0; face < healed.polyhedron.face_count(); ++face) {
    if (!is_simple_face(healed.polyhedron, face, tolerance::kTouchingLoops)) doubtful.push_back(face);
  }
  if (doubtful.empty()) return;
  // Where one face has to be split anyway, it is not worth loading Open CASCADE to spare some others.
  const bool is_sure =
      std::ranges::any_of(doubtful, [&](Index face) { return is_surely_tangled(healed.polyhedron, face); });
  const std::vector<Index> tangled = is_sure ? doubtful : find_tangled(healed, doubtful, context);
  if (tangled.empty()) return;
  context.warn(codes::kCrossingBounds, 0, "The bounds of a face cross or touch, so it was split into triangles.");
  split_faces(healed.polyhedron, tangled);
  Context repeated = context.branch();
  healed = heal(healed.polyhedron, repeated);
  log_unreported(repeated, "healing the faces that were split");
}

}  // namespace

HealedPolyhedron valid_polyhedron(const Polyhedron& raw, const Transform& placement, const FindTangled& find_tangled,
                                  Context& context) {
  Polyhedron placed;
  if (placement != Transform{}) transform(placed = raw, placement);
  HealedPolyhedron healed = heal(placement != Transform{} ? placed : raw, context);
  split_tangled_faces(healed, find_tangled, context);
  if (healed.shells.empty()) throw Fault(codes::kDegenerateGeometry, 0, "No face has an area.");
  return healed;
}

HealedPolyhedron valid_result(const Polyhedron& result, const FindTangled& find_tangled, Context& context) {
  if (result.face_count() == 0) return {};
  Context own = context.branch();
  HealedPolyhedron healed = valid_polyhedron(result, {}, find_tangled, own);
  log_unreported(own, "making solids of a polyhedron in a boolean");
  for (const Finding& finding : own.findings()) {
    if (finding.code == codes::kCrossingBounds) context.report(finding);
  }
  return healed;
}

std::optional<HealedPolyhedron> closed_together(std::span<const Part* const> sheets, const Transform& placement,
                                                const FindTangled& find_tangled, const Context& context) {
  if (sheets.size() < 2) return std::nullopt;
  std::optional<HealedPolyhedron> whole;
  Context trial = context.branch();
  trial.attempt(0, [&] { whole = valid_polyhedron(joined(sheets), placement, find_tangled, trial); });
  log_unreported(trial, "trying to join open polyhedra");
  if (whole && std::ranges::all_of(whole->shells, &PolyhedronShell::closed)) {
    context.debug(0, "{} open polyhedra enclose a volume together, and became one part.", sheets.size());
    return whole;
  }
  context.debug(0, "{} open polyhedra enclose no volume together either, and stay apart.", sheets.size());
  return std::nullopt;
}

}  // namespace ifckernel::kernel
