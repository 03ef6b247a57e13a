#pragma once

// The tolerances of measures. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

/// Volumes, areas and moments are worked out and stored to this share of their size.
inline constexpr double kMeasure = 1e-8;

/// Rounding in a chain of placements moves a point by up to this share of its coordinates.
inline constexpr double kCoordinateShare = 1e-14;

}  // namespace ifckernel::tolerance
