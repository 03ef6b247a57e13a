#include "converters/items/items.hpp"
#include "converters/placements/axes.hpp"
#include "converters/profiles/profile.hpp"
#include "converters/profiles/resolved_regions.hpp"
#include "converters/surfaces/surface.hpp"

namespace ifckernel::converters {

// The enclosure of an IfcBoxedHalfSpace is only a hint for computation; the specification says it changes no result.
Shapes convert_half_space(Reader& reader, Entity item) {
  const Entity base = item[Attr::BaseSurface].entity(Type::IfcSurface);
  const OrientedSurface surface = read_surface(reader, base);
  const auto* plane = std::get_if<kernel::Plane>(surface.surface.get());
  if (plane == nullptr) fail_unsupported(base, "the base of a half-space");
  const double side = item[Attr::AgreementFlag].boolean_or(true) == surface.same_sense ? 1 : -1;
  if (!item.is(Type::IfcPolygonalBoundedHalfSpace))
    return place(kernel::HalfSpace{{}, {0, 0, side}}, item, plane->frame);

  const Transform position = read_axes(reader, item[Attr::Position]);
  const Transform to_local = inverse({position.x_axis, position.y_axis, position.z_axis, {}});
  const Vec3 origin = to_local.vector(plane->frame.origin - position.origin);
  const Vec3 normal = to_local.vector(plane->frame.z_axis * side);
  const kernel::Region drawn = kernel::drawn_region(read_boundary(reader, item[Attr::PolygonalBoundary]));
  Shapes shapes;
  for (kernel::Region& region : resolved(reader, item, {drawn})) {
    shapes.push_back(place(kernel::HalfSpace{origin, normal, std::move(region)}, item, position).front());
  }
  return shapes;
}

}  // namespace ifckernel::converters
