#pragma once

// The tolerances of points, directions, curves and polygons. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

// Points, directions and transforms.

/// Points this close coincide. So a shorter length is none, and a point this close to a line lies on it.
inline constexpr double kPoint = 1e-7;

/// Directions this close are parallel. So a smaller angle is none.
inline constexpr double kDirection = 1e-9;

/// A transform that distorts by less than this fraction neither shears nor scales.
inline constexpr double kSimilarity = 1e-9;

/// A rotation this close to half a turn is one, and rounding does not decide which way round it goes.
inline constexpr double kHalfTurn = 1e-6;

// Curves.

/// Tangents that differ by less meet smoothly; by more, at a kink.
inline constexpr double kKink = 1e-4;

/// Ends of curves this close meet, and a curve may miss the end points of its segment by this much.
inline constexpr double kCurveGap = 1e-5;

/// Curve parameters this close are equal, as a fraction of the curve's range.
inline constexpr double kParameter = 1e-12;

/// A parameter this close to a knot is on it, as a fraction of the range.
inline constexpr double kKnot = 1e-9;

/// A one-sided tangent is taken this far beside a knot, as a fraction of the segment.
inline constexpr double kBesideKnot = 1e-9;

/// A shorter derivative of a segment gives no direction.
inline constexpr double kVanishingDerivative = 1e-7;

/// The tangent there is the chord from this far behind to this far ahead, as a fraction of the segment.
inline constexpr double kTangentStep = 1e-4;

/// An ellipse whose radii differ by less than this fraction is a circle.
inline constexpr double kEqualRadii = 1e-9;

/// A number of steps that rounding has put this little above a whole number is not rounded up.
inline constexpr double kStepRounding = 1e-9;

// Iterations.

/// The search for the nearest point of a curve or surface ends with a step this short.
inline constexpr double kProjection = 1e-11;

/// The search for a root ends with a step this short, as a fraction of its first bracket.
inline constexpr double kRootSearch = 1e-12;

/// Integrals along curves are worked out to this fraction of their value.
inline constexpr double kQuadrature = 1e-12;

// Polygons.

/// A polygon whose corners stray further from their plane is split into triangles.
inline constexpr double kPlanarity = 1e-6;

/// A triangle lower than this fraction of its length is a sliver, which the triangulator avoids.
inline constexpr double kSliver = 1e-6;

/// Loops cross if a triangle where they do is larger than this fraction of their extent squared.
inline constexpr double kCrossingArea = 1e-6;

}  // namespace ifckernel::tolerance
