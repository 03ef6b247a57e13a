#pragma once

// The tolerances of sampling curves, and of meshing extrusions and sweeps. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

/// The tangents at the ends of a chord may differ by this fraction more than the angle asked for.
inline constexpr double kChordAngleSlack = 1e-4;

/// A chord this short is not halved for its angle.
inline constexpr double kShortChord = 1e-4;

/// A curve gets this many times the chords that its curvature calls for, which spares most of them a halving.
inline constexpr double kChordSurplus = 1.04;

/// An arc this close to a whole or half circle is sampled as one.
inline constexpr double kWholeArc = 1e-4;

/// The chords of an extruded profile may change its area by this many times the fraction that a disc loses.
inline constexpr double kAreaLossFactor = 1.5;

/// Samples of a swept segment that lie this close are one, as a fraction of the segment.
inline constexpr double kSampleGap = 1e-4;

/// A step of a sweep that sags by less is not shortened for its angle.
inline constexpr double kLeastSag = 1e-5;

/// A swept point's direction of travel is taken from this far behind to this far ahead, as a fraction of its leg.
inline constexpr double kTravelStep = 1e-4;

/// A swept point is on the axis if the square of its speed is less than this fraction of its neighbour's.
inline constexpr double kOnAxisSquared = 1e-12;

/// A quadrangle of a sweep whose diagonals pass further from each other is split into triangles.
inline constexpr double kFlatQuadrangle = 1e-7;

}  // namespace ifckernel::tolerance
