#pragma once

#include <optional>
#include <vector>

#include "converters/curves/parametric_curve.hpp"
#include "converters/reader.hpp"

namespace ifckernel::converters {

/// Any IfcCurve, with the parameters that the specification gives it: one for each segment of a polyline or indexed
/// curve, the file's angle on a conic, from 0 on a trimmed curve, and summed over a composite curve's segments.
ParametricCurve read_curve(Reader& reader, Entity curve);
ParametricCurve read_curve(Reader& reader, const Value& reference);

/// A bounded curve or a whole conic. The path is never empty.
kernel::Path read_path(Reader& reader, Entity curve);

/// The same between a sweep's optional StartParam and EndParam. Parameters beyond the curve's ends are clamped, and
/// if that leaves nothing, the whole curve is taken; both with a warning.
kernel::Path read_path_between(Reader& reader, Entity curve, const Value& start, const Value& end);

/// Exporters write 0 to 1 for all of a directrix. Whether these parameters are that, on a curve whose own run over a
/// wider `range`; if so, with a note.
bool means_all_of_it(Reader& reader, const Value& start, const Value& end, double range);

/// An IfcCompositeCurveSegment.
ParametricCurve read_plain_segment(Reader& reader, Entity segment);

/// The points of an IfcPolyline or IfcIndexedPolyCurve in order, repeats and the middle points of arcs included.
std::vector<Vec3> read_curve_points(Reader& reader, Entity curve);

/// An IfcSurfaceCurve is read by its Curve3D, which is exact. If that is a B-spline off the surface of a master
/// IfcPcurve, this gives, with a warning, the pcurve or else the side of the surface that joins the same two ends.
std::optional<ParametricCurve> heal_surface_curve(Reader& reader, Entity curve);

/// A circle or ellipse about the origin of `axes`, with the parameters of an IfcConic.
ParametricCurve conic(const Reader& reader, const Transform& axes, double x_radius, double y_radius);

// The kinds that read_curve hands on.
ParametricCurve read_polyline(Reader& reader, Entity curve);
ParametricCurve read_indexed_poly_curve(Reader& reader, Entity curve);
ParametricCurve read_composite_curve(Reader& reader, Entity curve);

}  // namespace ifckernel::converters
