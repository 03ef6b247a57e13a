#pragma once

#include <optional>

#include "converters/reader.hpp"
#include "kernel/sweep/alignment.hpp"

namespace ifckernel::converters {

/// An IfcCurveSegment, laid at its placement.
struct CurveSegment {
  Transform placement;
  kernel::Directrix course;  ///< By length from 0. Empty for the segment without length that ends a layout.
  /// How much of its change in curvature, 0 to 1, has happened at a fraction of its length. Empty if there is none.
  std::function<double(double)> transition{};
};

/// An IfcCompositeCurveSegment lies where its curve does. `angle_unit` is that of parameters on a circle, in radians.
CurveSegment read_curve_segment(Reader& reader, Entity segment, double angle_unit);

/// The graph of a polynomial curve between two lengths along it, counted from the parameter 0, laid from the origin
/// along +x. Coefficients are in metres.
kernel::DirectrixPiece polynomial_piece(const std::vector<Vec3>& coefficients, double start, double length);

}  // namespace ifckernel::converters
