#include "converters/alignment/linear_placement.hpp"

#include <fmt/core.h>

#include "converters/alignment/alignment.hpp"
#include "converters/caches.hpp"
#include "converters/placements/axes.hpp"
#include "converters/source_model.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::converters {
namespace {

/// At a kink, the tangent is that of the piece before it.
kernel::Station station_at(const kernel::Directrix& directrix, double distance) {
  const kernel::Station station = directrix.at(distance);
  const kernel::DirectrixPiece& before = directrix.piece_at(distance - tolerance::kAtKink);
  if (&before == &directrix.piece_at(distance)) return station;
  const kernel::Station end = before.at(before.to);
  return {station.position, end.velocity, end.up};
}

/// At the place, with the axes of the curve.
Transform frame_along(Reader& reader, const Alignment& alignment, Entity expression) {
  const kernel::Directrix& directrix = alignment.directrix();
  const LinearPosition position = read_linear_position(reader, expression, alignment);
  if (!alignment.is_line() && (position.distance < directrix.first() - tolerance::kPastEnd ||
                               position.distance > directrix.last() + tolerance::kPastEnd)) {
    reader.warn(
        codes::kPositionPastEnd, expression,
        fmt::format("The distance {:g} m lies beyond the curve, which is {:g} m long and was continued straight on.",
                    position.distance, directrix.last()));
  }
  const kernel::Station station = station_at(directrix, position.distance);
  return {station.tangent(), station.left(), station.up, station.position + position.offset_at(station)};
}

Entity location_of(Entity axes) { return axes[Attr::Location].entity(Type::IfcPointByDistanceExpression); }

Transform axes_along(Reader& reader, const Alignment& alignment, Entity axes) {
  return frame_along(reader, alignment, location_of(axes)) *
         frame({}, read_direction_or(reader, axes[Attr::Axis], {0, 0, 1}),
               read_direction_or(reader, axes[Attr::RefDirection], {1, 0, 0}));
}

Entity curve_of(Entity placement) {
  if (const Value relative = placement[Attr::RelativePlacement])
    return location_of(relative.entity(Type::IfcAxis2PlacementLinear))[Attr::BasisCurve].entity(Type::IfcCurve);
  return placement[placement[Attr::PlacementMeasuredAlong] ? Attr::PlacementMeasuredAlong : Attr::PlacementRelTo]
      .entity(Type::IfcCurve);
}

/// The curve that this one lies over or beside, or none.
Entity curve_under(Entity curve) {
  return curve[curve[Attr::BaseCurve] ? Attr::BaseCurve : Attr::BasisCurve].entity_if_any();
}

/// An alignment that cannot be read has no curves. Whoever converts it hears of that.
std::unordered_map<EntityId, Entity> read_alignments_of_curves(const SourceModel& model) {
  kernel::Context unheard;
  Reader reader(model, unheard);
  std::unordered_map<EntityId, Entity> alignments;
  for (const Entity alignment : model.file.instances(Type::IfcPositioningElement)) {
    const auto add = [&](Entity curve) {
      while (curve && curve.is(Type::IfcCurve) && alignments.emplace(curve.id(), alignment).second)
        curve = curve[Attr::BaseCurve].entity_if_any();
    };
    reader.attempt(alignment, [&] {
      if (!alignment.is(Type::IfcLinearPositioningElement)) return;
      add(alignment[Attr::Axis].entity_if_any());
      if (!alignment[Attr::Representation]) return;
      for (const Value& representation : alignment[Attr::Representation].entity()[Attr::Representations]) {
        for (const Value& item : representation.entity()[Attr::Items]) add(item.entity());
      }
    });
  }
  return alignments;
}

Transform compute(Reader& reader, Entity placement) {
  for (const Attr ignored : {Attr::Inclinating, Attr::Span}) {
    if (placement[ignored])
      reader.warn(codes::kAttributeIgnored, placement,
                  fmt::format("Its {} is not supported, and was not applied.", name_of(ignored)));
  }
  const std::shared_ptr<const Alignment> alignment = read_alignment(reader, curve_of(placement));
  if (const Value relative = placement[Attr::RelativePlacement])
    return axes_along(reader, *alignment, relative.entity());
  const Transform along = frame_along(reader, *alignment, placement[Attr::Distance].entity());
  // Before IFC4X3, z stays plumb on a slope.
  const Transform plumb = frame(along.origin, {0, 0, 1}, along.x_axis);
  if (!placement[Attr::Orientation]) return plumb;
  const Entity orientation = placement[Attr::Orientation].entity(Type::IfcOrientationExpression);
  const Vec3 up = read_direction(orientation[Attr::VerticalAxisDirection]);
  return plumb * frame({}, up, cross(read_direction(orientation[Attr::LateralAxisDirection]), up));
}

}  // namespace

Transform read_linear_axes(Reader& reader, Entity axes) {
  return axes_along(reader, read_uncached_alignment(reader, location_of(axes)[Attr::BasisCurve].entity(Type::IfcCurve)),
                    axes);
}

Vec3 read_point_by_distance(Reader& reader, Entity point) {
  return frame_along(reader, *read_alignment(reader, point[Attr::BasisCurve].entity(Type::IfcCurve)), point).origin;
}

Entity alignment_of(const Reader& reader, Entity placement) {
  const SourceModel& model = reader.model();
  const auto& alignments = model.caches->alignments_of_curves.get([&] { return read_alignments_of_curves(model); });
  try {
    Entity curve = curve_of(placement);
    for (std::uint64_t depth = 0; curve && depth < reader.limits().reference_depth;
         ++depth, curve = curve_under(curve)) {
      if (const auto found = alignments.find(curve.id()); found != alignments.end()) return found->second;
    }
  } catch (const schema::ReadError&) {
    return {};  // Computing the placement meets the same damage, and may do without the curve.
  }
  return {};
}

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
