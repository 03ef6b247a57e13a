#pragma once

#include <vector>

#include "converters/reader.hpp"
#include "kernel/shape/shape.hpp"

namespace ifckernel::converters {

/// What an item comes to, in the coordinates of its representation. It is one shape but for some surface models, and
/// none for an item without a surface.
using Shapes = std::vector<kernel::Placed>;

/// Any representation item but a mapped one, by way of the registry.
Shapes convert_item(Reader& reader, Entity item);

/// Ends a converter: makes the shape of `item`, moved to its origin if it lies far out. An item's Position belongs in
/// `position` and not in the node, so that equal shapes have equal fingerprints. Throws a fault if there is no face.
Shapes place(kernel::Shape::Node node, Entity item, const Transform& position = {});

// The converters, which registry.cpp assigns to entities.

Shapes convert_extruded_area_solid(Reader& reader, Entity item);
Shapes convert_revolved_area_solid(Reader& reader, Entity item);

Shapes convert_block(Reader& reader, Entity item);
Shapes convert_bounding_box(Reader& reader, Entity item);
Shapes convert_rectangular_pyramid(Reader& reader, Entity item);
Shapes convert_right_circular_cone(Reader& reader, Entity item);
Shapes convert_right_circular_cylinder(Reader& reader, Entity item);
Shapes convert_sphere(Reader& reader, Entity item);

Shapes convert_boolean_result(Reader& reader, Entity item);
Shapes convert_csg_solid(Reader& reader, Entity item);
Shapes convert_half_space(Reader& reader, Entity item);

Shapes convert_manifold_solid_brep(Reader& reader, Entity item);
Shapes convert_surface_model(Reader& reader, Entity item);
Shapes convert_connected_face_set(Reader& reader, Entity item);
Shapes convert_face(Reader& reader, Entity item);

Shapes convert_triangulated_face_set(Reader& reader, Entity item);
Shapes convert_polygonal_face_set(Reader& reader, Entity item);

Shapes convert_curve_bounded_plane(Reader& reader, Entity item);
Shapes convert_curve_bounded_surface(Reader& reader, Entity item);
Shapes convert_annotation_surface(Reader& reader, Entity item);
Shapes convert_surface(Reader& reader, Entity item);
Shapes convert_geometric_set(Reader& reader, Entity item);

/// The sheet within a curve; none unless the curve is closed and planar.
Shapes convert_curve_as_sheet(Reader& reader, Entity curve);

}  // namespace ifckernel::converters
