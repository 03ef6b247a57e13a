#pragma once

// The tolerances of healing faceted shells and the faces of B-reps. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

/// Borders of a faceted shell that lie this close are joined.
inline constexpr double kCrack = 1e-5;

/// Borders that lie this close are joined where a solid is needed. A rim this near to a plane is capped by one face.
inline constexpr double kGap = 5e-4;

/// But no gap is joined that is wider than this times the shortest edge beside it.
inline constexpr double kGapPerEdge = 0.25;

/// Faces with the same border are the same face if their centroids, and the roots of their areas, are this close.
inline constexpr double kRepeatedFace = 1e-5;

/// An open surface is a solid if the area of its holes is at most this times its own. A half pipe has over 0.63.
inline constexpr double kMissingShare = 0.25;

/// A flat hole is an end that was left off if the faces at its rim lean over it by at most this angle, on average.
inline constexpr double kSquareEnd = 0.01;

/// The ends of a tube differ, as area vectors, by at most this times their sum, and this times the tube's area.
inline constexpr double kTubeFlare = 0.5;

/// The ends of a tube, each seen from the front, show at least this share of their area.
inline constexpr double kTubeEndFlatness = 0.5;

/// A loop or shell may stick out of the box of another by this much, and still lie within it.
inline constexpr double kContainmentSlack = 1e-5;

/// A loop of a face is located by points this fraction of the way from its corners to its centre.
inline constexpr double kLoopProbeInset = 1e-3;

/// A shell is located by a point this far from one of its corners towards its centre.
inline constexpr double kShellProbeInset = 1e-5;

/// Each face about an edge is taken to lean this far towards its material, which orders faces that coincide.
inline constexpr double kCoincidentFaceAngle = 1e-4;

/// A closed shell whose volume is at most this times its diagonal squared has no inside.
inline constexpr double kFlatShell = 1e-11;

/// A face is a hole in another on the same plane only if it keeps this far from that one's border.
inline constexpr double kHoleClearance = 1e-5;

/// The same where each face has a plane of its own.
inline constexpr double kDetachedHoleClearance = 1e-4;

}  // namespace ifckernel::tolerance
