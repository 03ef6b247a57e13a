#include "converters/alignment/linear_placement.hpp"

#include <fmt/core.h>

#include "converters/alignment/alignment.hpp"
#include "converters/placements/axes.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::converters {
namespace {

/// At the place, with the axes of the curve.
Transform frame_along(Reader& reader, Entity curve, Entity expression) {
  const std::shared_ptr<const Alignment> alignment = read_alignment(reader, curve);
  const kernel::Directrix& directrix = alignment->directrix();
  const LinearPosition position = read_linear_position(reader, expression, *alignment);
  if (position.distance < directrix.first() - tolerance::kPastEnd ||
      position.distance > directrix.last() + tolerance::kPastEnd) {
    reader.warn(
        codes::kPositionPastEnd, expression,
        fmt::format("The distance {:g} m lies beyond the curve, which is {:g} m long and was continued straight on.",
                    position.distance, directrix.last()));
  }
  const kernel::Station station = directrix.at(position.distance);
  return {station.tangent(), station.left(), station.up, station.position + position.offset_at(station)};
}

Transform compute(Reader& reader, Entity placement) {
  if (const Value relative = placement[Attr::RelativePlacement]) {
    const Entity axes = relative.entity(Type::IfcAxis2PlacementLinear);
    const Entity point = axes[Attr::Location].entity(Type::IfcPointByDistanceExpression);
    return frame_along(reader, point[Attr::BasisCurve].entity(Type::IfcCurve), point) *
           frame({}, read_direction_or(reader, axes[Attr::Axis], {0, 0, 1}),
                 read_direction_or(reader, axes[Attr::RefDirection], {1, 0, 0}));
  }
  const Value curve = placement[Attr::PlacementMeasuredAlong] ? placement[Attr::PlacementMeasuredAlong]
                                                              : placement[Attr::PlacementRelTo];
  const Transform along = frame_along(reader, curve.entity(Type::IfcCurve), placement[Attr::Distance].entity());
  // Before IFC4X3, z stays plumb on a slope.
  const Transform plumb = frame(along.origin, {0, 0, 1}, along.x_axis);
  if (!placement[Attr::Orientation]) return plumb;
  const Entity orientation = placement[Attr::Orientation].entity(Type::IfcOrientationExpression);
  const Vec3 up = read_direction(orientation[Attr::VerticalAxisDirection]);
  return plumb * frame({}, up, cross(read_direction(orientation[Attr::LateralAxisDirection]), up));
}

}  // namespace

Transform read_linear_placement(Reader& reader, Entity placement) {
  const Value cached = placement[Attr::CartesianPosition];
  if (!cached) return compute(reader, placement);
  Transform computed;
  if (!reader.attempt(
          placement, [&] { computed = compute(reader, placement); }, Severity::warning))
    return read_axes(reader, cached);
  const auto check = [&] {
    const double gap = distance(computed.origin, read_axes(reader, cached).origin);
    if (gap <= tolerance::kCachedPosition) return;
    reader.warn(
        codes::kCachedPositionDiffers, placement,
        fmt::format("Its CartesianPosition lies {:.3g} m from the place along the curve, which was used.", gap));
  };
  reader.attempt(placement, check, Severity::warning);
  return computed;
}

}  // namespace ifckernel::converters
