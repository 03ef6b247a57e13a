#include <array>

#include "converters/items/items.hpp"
#include "converters/items/swept_area_solid.hpp"
#include "converters/placements/axes.hpp"

namespace ifckernel::converters {
namespace {

kernel::Profile area_within(kernel::Path outline) { return {{kernel::make_region(std::move(outline))}}; }

kernel::TrimmedCurve circular_arc(double radius, double from, double to) {
  return trim_curve(std::make_shared<const kernel::Curve>(kernel::Ellipse{.x_radius = radius, .y_radius = radius}),
                    from, to);
}

kernel::Extrusion box(Reader& reader, const Value& x_size, const Value& y_size, const Value& z_size) {
  const double x = reader.positive_length(x_size);
  const double y = reader.positive_length(y_size);
  const std::array<Vec3, 4> corners{{{0, 0, 0}, {x, 0, 0}, {x, y, 0}, {0, y, 0}}};
  return {area_within(kernel::polyline(corners)), {0, 0, reader.positive_length(z_size)}};
}

Transform read_position(Reader& reader, Entity item) { return read_optional_axes(reader, item[Attr::Position]); }

/// The solid that an outline in the xy plane makes about the y axis, stood up so that this becomes the z axis.
Shapes revolved(Reader& reader, Entity item, kernel::Path outline) {
  return place(kernel::Revolution{area_within(std::move(outline)), {}, {0, 1, 0}, kTwoPi}, item,
               read_position(reader, item) * kUpright);
}

}  // namespace

Shapes convert_block(Reader& reader, Entity item) {
  return place(box(reader, item[Attr::XLength], item[Attr::YLength], item[Attr::ZLength]), item,
               read_position(reader, item));
}

Shapes convert_bounding_box(Reader& reader, Entity item) {
  const Transform position = translation(read_point(reader, item[Attr::Corner]));
  return place(box(reader, item[Attr::XDim], item[Attr::YDim], item[Attr::ZDim]), item, position);
}

Shapes convert_rectangular_pyramid(Reader& reader, Entity item) {
  const double x = reader.positive_length(item[Attr::XLength]);
  const double y = reader.positive_length(item[Attr::YLength]);
  const double height = reader.positive_length(item[Attr::Height]);
  kernel::Polyhedron pyramid{.points = {{0, 0, 0}, {x, 0, 0}, {x, y, 0}, {0, y, 0}, {x / 2, y / 2, height}}};
  pyramid.add_face(std::array<kernel::Index, 4>{3, 2, 1, 0});
  for (kernel::Index side = 0; side < 4; ++side)
    pyramid.add_face(std::array<kernel::Index, 3>{side, (side + 1) % 4, 4});
  return place(std::move(pyramid), item, read_position(reader, item));
}

Shapes convert_right_circular_cone(Reader& reader, Entity item) {
  const double radius = reader.positive_length(item[Attr::BottomRadius]);
  const std::array<Vec3, 3> corners{{{0, 0, 0}, {radius, 0, 0}, {0, reader.positive_length(item[Attr::Height]), 0}}};
  return revolved(reader, item, kernel::polyline(corners));
}

Shapes convert_right_circular_cylinder(Reader& reader, Entity item) {
  kernel::Extrusion cylinder{area_within({circular_arc(reader.positive_length(item[Attr::Radius]), 0, kTwoPi)}),
                             {0, 0, reader.positive_length(item[Attr::Height])}};
  return place(std::move(cylinder), item, read_position(reader, item));
}

Shapes convert_sphere(Reader& reader, Entity item) {
  return revolved(reader, item, {circular_arc(reader.positive_length(item[Attr::Radius]), -kPi / 2, kPi / 2)});
}

}  // namespace ifckernel::converters
