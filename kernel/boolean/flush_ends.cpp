// Flush snapping for round extrusions. A rigid motion and a change of length put the ends into their planes, so the
// sides stay exact cylinders.

#include "kernel/boolean/flush_ends.hpp"

#include <algorithm>
#include <array>

#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/booleans.hpp"

namespace ifckernel::kernel {
namespace {

/// The slight rotation and shift that take a face into the plane of `target`.
Transform into_plane(const FacePlane& face, const FacePlane& target) {
  const Vec3 normal = dot(face.normal, target.normal) < 0 ? -target.normal : target.normal;
  const Vec3 across = perpendicular(face.normal);
  const Vec3 foot = face.origin - normal * dot(face.origin - target.origin, normal);
  return frame(foot, normal, across) * inverse(frame(face.origin, face.normal, across));
}

}  // namespace

Placed with_flush_ends(Placed operand, Index index, Boolean::Operation operation, OperandFaces& faces,
                       const Context& context) {
  const auto* extrusion = std::get_if<Extrusion>(&operand.shape->node);
  if (extrusion == nullptr || std::ranges::all_of(extrusion->profile.regions, is_polygon)) return operand;
  const Box outline = bounds(extrusion->profile);
  const auto end_at = [&](const Vec3& offset) {
    const Transform place = operand.placement * translation(offset);
    return FacePlane{place.point(centre(outline)), normalized(cross(place.x_axis, place.y_axis)),
                     transformed(outline, place)};
  };
  const std::array ends{end_at({}), end_at(extrusion->offset)};
  const std::optional<FlushMatch> at_start = flush_match(ends[0], index, operation, faces);
  const std::optional<FlushMatch> at_end = flush_match(ends[1], index, operation, faces);
  const auto misses = [](const auto& match) { return match && match->gap > tolerance::kCoplanar; };
  if (!misses(at_start) && !misses(at_end)) return operand;
  context.debug(operand.shape->source, "A round operand was moved to close gaps of {:.3g} m and {:.3g} m at its ends.",
                at_start ? at_start->gap : 0.0, at_end ? at_end->gap : 0.0);

  if (at_start) operand.placement = into_plane(ends[0], at_start->target) * operand.placement;
  if (at_start && at_end) {
    const Vec3 way = operand.placement.vector(extrusion->offset);
    const double stretch =
        dot(at_end->target.origin - end_at({}).origin, at_end->target.normal) / dot(way, at_end->target.normal);
    if (stretch > 0)
      operand.shape = make_shape(Extrusion{extrusion->profile, extrusion->offset * stretch}, operand.shape->source);
  } else if (at_end) {
    operand.placement = into_plane(ends[1], at_end->target) * operand.placement;
  }
  return operand;
}

}  // namespace ifckernel::kernel
