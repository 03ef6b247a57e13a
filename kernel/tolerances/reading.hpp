#pragma once

// The tolerances of reading IFC. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

/// Segments of a curve this close are meant to meet: a straight one is stretched, not bridged.
inline constexpr double kSegmentGap = 1e-3;

/// An angle this close to a full turn is one, written with too few digits.
inline constexpr double kFullTurn = 1e-5;

/// A parameter that misses the end of a curve or segment by this share of its range was rounded.
inline constexpr double kRoundedParameter = 1e-5;

/// A unit of angle that differs from the degree by this share or less is the degree, rounded.
inline constexpr double kRoundedDegree = 1e-2;

/// A swept surface that misses the edges of its face by more is looked for in other places.
inline constexpr double kMisplacedSurface = 1e-4;

/// A shape whose own coordinates lie further out is moved to its origin.
inline constexpr double kFarFromOrigin = 1e3;

/// A longer length is damage: it is far beyond the earth, and doubles no longer resolve micrometres.
inline constexpr double kGreatestLength = 1e10;

/// A scale or unit below this, or above its inverse, is damage.
inline constexpr double kLeastScale = 1e-9;

}  // namespace ifckernel::tolerance
