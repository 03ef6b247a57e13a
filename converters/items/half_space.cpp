#include "converters/items/items.hpp"
#include "converters/placements/axes.hpp"
#include "converters/profiles/profile.hpp"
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
  kernel::HalfSpace bounded{to_local.vector(plane->frame.origin - position.origin),
                            to_local.vector(plane->frame.z_axis * side),
                            kernel::make_region(read_boundary(reader, item[Attr::PolygonalBoundary]))};
  return place(std::move(bounded), item, position);
}

}  // namespace ifckernel::converters
