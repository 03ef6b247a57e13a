#include "converters/curves/curve.hpp"
#include "converters/items/boolean_result.hpp"
#include "converters/items/items.hpp"
#include "converters/items/swept_area_solid.hpp"
#include "converters/placements/axes.hpp"
#include "converters/profiles/profile.hpp"
#include "converters/profiles/resolved_regions.hpp"
#include "converters/profiles/split_profile.hpp"
#include "converters/surfaces/surface.hpp"

namespace ifckernel::converters {
namespace {

using Operation = kernel::Boolean::Operation;

/// The side of a cylinder, sphere or torus that its normal points away from.
kernel::Placed inside_of(const Reader& reader, Entity item, const kernel::Surface& surface) {
  const auto disk = [&](double radius, double offset) {
    return kernel::make_region(to_path(conic(reader, translation({offset, 0, 0}), radius, radius)));
  };
  if (const auto* cylinder = std::get_if<kernel::Cylinder>(&surface))
    return place(kernel::HalfSpace{{}, {}, disk(cylinder->radius, 0)}, item, cylinder->frame).front();
  const auto revolved = [&](kernel::Region meridian, const Transform& frame) {
    return place(kernel::Revolution{left_of({{std::move(meridian)}}, {}, {0, -1, 0}), {}, {0, 1, 0}, kTwoPi}, item,
                 frame * kUpright)
        .front();
  };
  if (const auto* sphere = std::get_if<kernel::Sphere>(&surface))
    return revolved(disk(sphere->radius, 0), sphere->frame);
  if (const auto* torus = std::get_if<kernel::Torus>(&surface))
    return revolved(disk(torus->minor_radius, torus->major_radius), torus->frame);
  fail_unsupported(item[Attr::BaseSurface].entity(), "the base of a half-space");
}

Shapes within_boundary(Reader& reader, Entity item, const Vec3& origin, const Vec3& normal) {
  const Transform position = read_axes(reader, item[Attr::Position]);
  const Transform to_local = inverse({position.x_axis, position.y_axis, position.z_axis, {}});
  const kernel::Region drawn = kernel::drawn_region(read_boundary(reader, item[Attr::PolygonalBoundary]));
  Shapes shapes;
  for (kernel::Region& region : resolved(reader, item, {drawn})) {
    const kernel::HalfSpace half_space{to_local.vector(origin - position.origin), to_local.vector(normal),
                                       std::move(region)};
    shapes.push_back(place(half_space, item, position).front());
  }
  return shapes;
}

}  // namespace

// The enclosure of an IfcBoxedHalfSpace is only a hint for computation; the specification says it changes no result.
Shapes convert_half_space(Reader& reader, Entity item) {
  const OrientedSurface base = read_surface(reader, item[Attr::BaseSurface].entity(Type::IfcSurface));
  const bool is_behind = item[Attr::AgreementFlag].boolean_or(true) == base.same_sense;
  const bool has_boundary = item.is(Type::IfcPolygonalBoundedHalfSpace);
  if (const auto* plane = std::get_if<kernel::Plane>(base.surface.get())) {
    const double side = is_behind ? 1 : -1;
    return has_boundary ? within_boundary(reader, item, plane->frame.origin, plane->frame.z_axis * side)
                        : place(kernel::HalfSpace{{}, {0, 0, side}}, item, plane->frame);
  }
  Shapes inside{inside_of(reader, item, *base.surface)};
  if (is_behind && !has_boundary) return inside;
  Shapes shapes =
      has_boundary ? within_boundary(reader, item, {}, {}) : place(kernel::HalfSpace{}, item, inside[0].placement);
  for (kernel::Placed& shape : shapes)
    shape = combine(is_behind ? Operation::intersect : Operation::subtract, shape, inside, item.id());
  return shapes;
}

}  // namespace ifckernel::converters
