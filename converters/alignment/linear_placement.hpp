#pragma once

#include "converters/reader.hpp"
#include "ifckernel/geometry.hpp"

namespace ifckernel::converters {

/// From an IfcLinearPlacement's coordinates to those of its curve: x along the tangent, y to the left and z up,
/// unless it turns them. It is computed; the cached CartesianPosition is only checked, or used if the curve is faulty.
Transform read_linear_placement(Reader& reader, Entity placement);

/// An IfcAxis2PlacementLinear, in the coordinates of its curve.
Transform read_linear_axes(Reader& reader, Entity axes);

/// An IfcPointByDistanceExpression, likewise.
Vec3 read_point_by_distance(Reader& reader, Entity point);

/// The alignment whose axis an IfcLinearPlacement is measured along, or none.
Entity alignment_of(const Reader& reader, Entity placement);

}  // namespace ifckernel::converters
