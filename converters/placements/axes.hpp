#pragma once

#include <vector>

#include "converters/reader.hpp"
#include "kernel/math/transform.hpp"

/// Points, directions and coordinate systems. Two-dimensional ones come out in z = 0.
namespace ifckernel::converters {

/// A list of two or three lengths.
Vec3 read_coordinates(const Reader& reader, const Value& list);

/// An IfcCartesianPoint.
Vec3 read_point(const Reader& reader, const Value& reference);

/// An IfcCartesianPointList2D or 3D.
std::vector<Vec3> read_point_list(const Reader& reader, const Value& reference);

/// An IfcDirection, as a unit vector. A zero direction is a fault.
Vec3 read_direction(const Value& reference);

/// The same for an optional direction. A zero direction gives the fallback too, with a warning.
Vec3 read_direction_or(Reader& reader, const Value& reference, const Vec3& fallback);

/// An IfcAxis2Placement2D or 3D, or an IfcAxis1Placement, whose axis becomes the z axis.
Transform read_axes(Reader& reader, const Value& reference);

/// The same; the identity if none is given.
Transform read_optional_axes(Reader& reader, const Value& reference);

/// Any IfcCartesianTransformationOperator.
Transform read_operator(Reader& reader, const Value& reference);

}  // namespace ifckernel::converters
