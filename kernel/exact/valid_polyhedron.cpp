#include "kernel/exact/valid_polyhedron.hpp"

#include "kernel/repair/face_polygon.hpp"
#include "kernel/repair/heal_faces.hpp"
#include "kernel/tolerances/exact_shapes.hpp"

namespace ifckernel::kernel {
namespace {

/// Faces that would not be valid become triangles, as in the mesh.
void split_tangled_faces(HealedPolyhedron& healed, const FindTangled& find_tangled, Context& context) {
  std::vector<Index> doubtful;
  for (Index face = 0; face < healed.polyhedron.face_count(); ++face) {
    if (!is_simple_face(healed.polyhedron, face, tolerance::kTouchingLoops)) doubtful.push_back(face);
  }
  if (doubtful.empty()) return;
  const std::vector<Index> tangled = find_tangled(healed, doubtful, context);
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

}  // namespace ifckernel::kernel
