#pragma once

// The tolerances of points, directions, curves and polygons. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

/// Points this close are one point.
inline constexpr double kPoint = 1e-7;

/// Directions this close are parallel.
inline constexpr double kDirection = 1e-9;

/// Tangents that differ by less meet smoothly; by more, at a kink.
inline constexpr double kKink = 1e-4;

/// Curve parameters this close are equal, as a share of the curve's range.
inline constexpr double kParameter = 1e-12;

/// A parameter this close to a knot is on it, as a share of the range.
inline constexpr double kKnot = 1e-9;

/// The search for the nearest point of a curve or surface ends with a step this short.
inline constexpr double kProjection = 1e-11;

/// Integrals along curves are worked out to this share of their value.
inline constexpr double kQuadrature = 1e-12;

/// A curve may miss the end points of its segment by this much.
inline constexpr double kCurveGap = 1e-5;

/// A polygon whose corners stray further from their plane is split into triangles.
inline constexpr double kPlanarity = 1e-6;

/// A triangle lower than this share of its length is a sliver, which the triangulator avoids.
inline constexpr double kSliver = 1e-6;

}  // namespace ifckernel::tolerance
