#pragma once

// The tolerances of healing faceted shells and the faces of B-reps. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

/// Borders of a faceted shell that lie this close are joined.
inline constexpr double kCrack = 1e-5;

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
