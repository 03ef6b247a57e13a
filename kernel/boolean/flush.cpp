// Flush snapping. A plane face of a later operand that lies within a hair of one of an earlier operand is moved into
// that face's plane. Where no one plane will do, as on curved and warped faces, it is pushed through (skins.hpp).

#include "kernel/boolean/flush.hpp"

#include <algorithm>

#include "kernel/boolean/face_moves.hpp"
#include "kernel/boolean/skins.hpp"
#include "kernel/tolerances/booleans.hpp"

namespace ifckernel::kernel {
namespace {

using Operation = Boolean::Operation;

/// Returns whether anything moved.
bool snap(Polyhedron& polyhedron, Index operand, Operation operation, OperandFaces& faces, SourceId source,
          const Context& context) {
  const std::span<const FacePlane> planes = faces.planes(operand);
  std::vector<FaceMove> moves;
  int moving = 0;
  double widest_gap = 0;
  for (Index face = 0; face < planes.size(); ++face) {
    constexpr Index kFacesPerCheck = 256;
    if (face % kFacesPerCheck == 0) context.checkpoint();
    const std::optional<FlushMatch> match = flush_match(planes[face], operand, operation, faces);
    if (!match) continue;
    moves.push_back({face, match->target.origin, match->target.normal});
    if (match->gap > tolerance::kCoplanar) ++moving;
    widest_gap = std::max(widest_gap, match->gap);
  }
  if (moving == 0) return false;
  context.debug(source, "{} faces of an operand were moved by up to {:.3g} m, to be flush with earlier ones.", moving,
                widest_gap);
  move_faces(polyhedron, planes, moves);
  return true;
}

}  // namespace

std::optional<FlushMatch> flush_match(const FacePlane& face, Index operand, Operation operation, OperandFaces& faces) {
  const Box part =
      operation == Operation::unite ? face.box : intersection(face.box, grown(faces.box(0), tolerance::kSkin));
  if (part.empty() || face.normal == Vec3{} || face.is_chord) return std::nullopt;
  std::optional<FlushMatch> best;
  std::tuple<bool, double, Index, Index> best_rank;
  faces.for_each_earlier(operand, grown(part, tolerance::kSkin), [&](Index earlier, Index other) {
    const FacePlane& target = faces.planes(earlier)[other];
    if (target.is_chord || tilt_between(face, target) > tolerance::kFlushTilt) return;
    const double gap = gap_between(face, target, part);
    const double thickness = faces.skin_thickness(face.normal, faces.box(operand), earlier);
    const std::tuple rank(earlier > 0, gap, earlier, other);
    if (gap > thickness || !overlap(target.box, grown(part, thickness)) || (best && best_rank < rank)) return;
    best = {target, gap};
    best_rank = rank;
  });
  return best;
}

void make_flush(std::span<Polyhedron> operands, std::span<const SourceId> sources, Operation operation,
                const Context& context) {
  OperandFaces faces(operands);
  SkinSearch skins(faces, operation, context);
  for (Index operand = 1; operand < operands.size(); ++operand) {
    Polyhedron& polyhedron = operands[operand];
    if (snap(polyhedron, operand, operation, faces, sources[operand], context)) faces.refresh(operand);
    const std::vector<FaceMove> pushes = skins.pushes(operand);
    if (pushes.empty()) continue;
    context.debug(sources[operand],
                  "{} faces of an operand are flush with curved or warped ones, and were pushed through.",
                  pushes.size());
    move_faces(polyhedron, faces.planes(operand), pushes);
    faces.refresh(operand);
  }
}

}  // namespace ifckernel::kernel
