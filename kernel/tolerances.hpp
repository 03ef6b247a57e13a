#pragma once

#include <array>

/// Every tolerance of the product. Lengths are metres, angles radians. docs/architecture.md explains the choices.
namespace ifckernel::tolerance {

// Shapes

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
/// Breaks of a directrix that lie this close along it are one, so that no leg of a sweep is shorter.
inline constexpr double kStation = 1e-4;
/// Where two legs of a sweep put their common section this close together, they meet without a mitre.
inline constexpr double kJoint = 1e-4;
/// Segments of an alignment that miss each other by more are reported.
inline constexpr double kAlignmentGap = 1e-2;
/// A computed linear placement further from the position that the file caches is reported.
inline constexpr double kCachedPosition = 1e-3;
/// How far a fitted B-spline may lie from the curve or sweep that it stands for.
inline constexpr double kFit = 1e-6;

// Meshes

/// A triangle lower than this share of its length is a sliver, which the triangulator avoids.
inline constexpr double kSliver = 1e-6;
/// Borders of a faceted shell that lie this close are joined.
inline constexpr double kCrack = 1e-5;
/// An edge this far from its face's surface is reported; one ten times as far is beyond direct meshing.
inline constexpr double kEdgeOffSurface = 5e-4;
/// A point of an edge this close to a pole of its surface is on it.
inline constexpr double kPole = 2e-5;

// Exact shapes

/// An edge's tolerance is its measured distance from its faces times this, as that distance is only sampled.
inline constexpr double kDeviationMargin = 1.2;
/// The widest gap between faces that do not share their edges that is closed by joining them.
inline constexpr double kWeld = 1e-4;
/// A face whose edges lie further from its surface than this share of its size is given up.
inline constexpr double kStrayShare = 0.1;
/// Edges that leave a pole less than this share of a turn apart form a cusp.
inline constexpr double kCusp = 1e-4;
/// Edges keep at least this angle from the poles of a sphere, or its axis is chosen anew.
inline constexpr double kPoleClearance = 0.2;
/// Placements that scale and shear alike to within this share one body in the exact formats.
inline constexpr double kStretch = 1e-10;

// Booleans

/// A plane face this close to one of an earlier operand is meant to be flush with it, and would leave a skin.
inline constexpr double kSkin = 2.5e-4;
/// The same for thin operands, as a share of their thickness.
inline constexpr double kSkinShare = 5e-3;
/// Faces that lean against each other by more are not meant to be flush.
inline constexpr double kFlushTilt = 1e-3;
/// Faces this close are flush already.
inline constexpr double kCoplanar = 1e-9;
/// A corner that is moved does not follow a plane that meets its others at a smaller angle.
inline constexpr double kShallow = 0.1;
/// Features this close coincide.
inline constexpr double kFlush = 1e-5;
/// What a boolean on meshes tries in turn, until its result is watertight.
inline constexpr std::array kFlushAttempts{kFlush, 3e-7, 4e-5, 1e-9};
/// An exact boolean that fails with features kFlush apart is tried again with this.
inline constexpr double kCoarseFlush = 1e-4;
/// An exact boolean's volume may leave the bounds that its operands set by this share of theirs.
inline constexpr double kVolumeShare = 1e-3;

// Measures

/// Volumes, areas and moments are worked out and stored to this share of their size.
inline constexpr double kMeasure = 1e-8;
/// Rounding in a chain of placements moves a point by up to this share of its coordinates.
inline constexpr double kCoordinateShare = 1e-14;

// Reading IFC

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
