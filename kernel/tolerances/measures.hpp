#pragma once

// The tolerances of measures. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

/// Volumes, areas and moments are worked out and stored to this fraction of their size.
inline constexpr double kMeasure = 1e-8;

/// Rounding in a chain of placements moves a point by up to this fraction of its coordinates.
inline constexpr double kCoordinateRounding = 1e-14;

/// A closed surface encloses nothing if its volume is less than its area times this.
inline constexpr double kLeastThickness = 1e-7;

/// Where a curve ends in a sharp tip, faceting moves the tip by up to this many deflections.
inline constexpr double kTipFactor = 3;

}  // namespace ifckernel::tolerance
