#pragma once

// The tolerances of reading IFC. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

/// Segments of a curve this close are meant to meet: a straight one is extended, not bridged.
inline constexpr double kSegmentGap = 1e-3;

/// Only a segment this many times as long as the gap is extended, so that its direction hardly changes.
inline constexpr double kLeastLengthInGaps = 10;

/// An angle this close to a full or half turn is one, written with too few digits.
inline constexpr double kFullTurn = 1e-5;

/// The ends of an arc of no length may have passed each other by this angle, which makes it nearly a full turn.
inline constexpr double kOverrun = 1e-2;

/// Segments whose directions are this close to opposite double back on each other.
inline constexpr double kDoublingBack = 0.1;

/// A parameter that misses the end of a curve or segment by this fraction of its range was rounded.
inline constexpr double kRoundedParameter = 1e-5;

/// Trimming parameters this close are equal, on a curve or surface whose range is no measure of its size.
inline constexpr double kEmptyRange = 1e-12;

/// A line without ends is this long where distances are measured along it.
inline constexpr double kEndlessLine = 1e6;

/// Any other curve without ends is measured along, and searched for points, this far to each side of its origin,
inline constexpr double kEndlessCurve = 1e4;

/// or for this many turns.
inline constexpr double kEndlessCurveTurns = 8;

/// A trim's parameter and its point agree if they are this close on the curve.
inline constexpr double kTrimPoint = 1e-3;

/// A unit of angle that differs from the degree by this fraction or less is the degree, rounded.
inline constexpr double kRoundedDegree = 1e-2;

/// A swept surface that misses the edges of its face by more is looked for in other places.
inline constexpr double kMisplacedSurface = 1e-4;

/// Another place is taken if the surface misses the edges there by less than this fraction of what it did.
inline constexpr double kClearlyBetter = 0.1;

/// A surface curve whose Curve3D lies further from its surface is replaced.
inline constexpr double kCurveOffSurface = 1e-3;

/// A part of an edge, or a side of a B-spline surface, that is no longer than this is left out.
inline constexpr double kShortEdge = 1e-5;

/// Two segments of a sheet's boundary that run against each other this close together are one seam.
inline constexpr double kSeamMatch = 1e-5;

/// A curve or axis that strays further from a plane does not lie in it.
inline constexpr double kOffPlane = 1e-5;

/// An axis of revolution may be tilted against the plane of its profile by this much.
inline constexpr double kAxisTilt = 1e-4;

/// An ellipse whose plane is this close to a right angle with the profile's is seen edge-on.
inline constexpr double kEdgeOn = 1e-4;

/// A revolved profile that reaches further to both sides of its axis crosses it.
inline constexpr double kAcrossAxis = 1e-5;

/// A profile this close to its mirror image is symmetric.
inline constexpr double kSymmetry = 1e-5;

/// Fillets that need this much more than their side has are reduced with a warning; by less, without.
inline constexpr double kFilletFit = 1e-5;

/// Straight segments of a swept disk's directrix that stay this close to one chord are replaced by it.
inline constexpr double kStraightRun = 1e-5;

/// A shape whose own coordinates lie further out is moved to its origin.
inline constexpr double kFarFromOrigin = 1e3;

/// A longer length is damage: it is far beyond the earth, and doubles no longer resolve micrometres.
inline constexpr double kGreatestLength = 1e10;

/// A scale or unit below this, or above its inverse, is damage.
inline constexpr double kLeastScale = 1e-9;

}  // namespace ifckernel::tolerance
