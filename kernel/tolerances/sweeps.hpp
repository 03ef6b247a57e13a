#pragma once

// The tolerances of sweeps and alignments. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

/// Breaks of a directrix that lie this close along it are one, so that no leg of a sweep is shorter.
inline constexpr double kStation = 1e-4;

/// Where two legs of a sweep put their common section this close together, they meet without a mitre.
inline constexpr double kJoint = 1e-4;

/// Segments of an alignment that miss each other by more are reported.
inline constexpr double kAlignmentGap = 1e-2;

/// A distance further beyond the end of its directrix is reported.
inline constexpr double kPastEnd = 1e-2;

/// A computed linear placement further from the position that the file caches is reported.
inline constexpr double kCachedPosition = 1e-3;

/// How far a fitted B-spline may lie from the curve or sweep that it stands for.
inline constexpr double kFit = 1e-6;

// Frames along a directrix.

/// A tangent this close to the z axis is vertical, so that +z cannot be "up".
inline constexpr double kVerticalTangent = 1e-6;

/// Tangents whose cosine is this close to -1 are opposite, and no least rotation takes one to the other.
inline constexpr double kOppositeTangents = 1e-9;

/// The speed along a directrix counts as at least this, so that it can be divided by where the curve is vertical.
inline constexpr double kLeastSpeed = 1e-9;

/// A directrix this close to the direction of an extruded surface does not give that surface's normal.
inline constexpr double kAlongExtrusion = 1e-4;

/// A station this far before a joint is on the piece that ends there.
inline constexpr double kBeforeJoint = 1e-11;

/// A linear placement this far past a kink is still at it.
inline constexpr double kAtKink = 1e-5;

// Alignments.

/// The search for the height at a distance ends this close to that distance.
inline constexpr double kHeightSearch = 1e-7;

/// A gradient this close to the vertical gives no height.
inline constexpr double kVerticalGradient = 1e-4;

/// A directrix whose cant angle is smaller has no cant.
inline constexpr double kLeastCant = 1e-4;

/// The step of the central difference that gives the tangent of an offset curve.
inline constexpr double kOffsetStep = 1e-3;

/// The step of the central difference that gives the rate of a change of cant, as a fraction of its segment.
inline constexpr double kTransitionStep = 1e-5;

// Sections that touch their axis.

/// A corner of a revolved profile this close to the axis lies on it.
inline constexpr double kBesideAxis = 1e-5;

/// So does one that reaches this far across it.
inline constexpr double kOverAxis = 1e-4;

/// The inner side of a swept disk keeps this far from the centre of a bend, and is at least this long between mitres.
inline constexpr double kPinchClearance = 2e-6;

/// A bend that is tighter than its disk by no more than this is meant to have the disk's radius.
inline constexpr double kPinchOverlap = 1e-5;

/// To meet or clear its axis, a section moves by at most this times its width.
inline constexpr double kHairPerWidth = 1e-2;

/// The cosine of half the sharpest kink that a stub is replaced by, which is one of 150 degrees.
inline constexpr double kSharpestBend = 0.26;

// Legs of sweeps.

/// A leg whose section stays this close to a straight or circular course has that course.
inline constexpr double kLegCourse = 1e-7;

/// A leg that ends this close to its joints is not bent to meet them.
inline constexpr double kLegEnd = kLegCourse / 10;

/// A leg whose first half rotates by less is not circular.
inline constexpr double kLeastLegAngle = 1e-6;

/// The first half of a circular leg may rotate by this much more than a right angle.
inline constexpr double kCircularLegSlack = 1e-4;

/// A piece of a directrix is split into legs once its tangent turns by this much more than half a turn.
inline constexpr double kLegSplitSlack = 1e-6;

/// The cosine of half the sharpest kink that is mitred, which is one of 175 degrees.
inline constexpr double kSharpestMitre = 0.04;

/// A section that shows less than this share of its area along the tangent is edge-on.
inline constexpr double kEdgeOnSection = 0.01;

/// The cosine of 75 degrees: a section whose normal lies further off the tangent is nearly edge-on.
inline constexpr double kMostSkewedSection = 0.26;

}  // namespace ifckernel::tolerance
