#pragma once

// The tolerances of a B-rep's faces, and of meshing them. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

/// The widest gap between faces that do not share their edges that is closed by sewing.
inline constexpr double kWeld = 1e-4;

/// An edge this far from its face's surface is reported.
inline constexpr double kEdgeOffSurface = 5e-4;

/// An edge this far from its face's surface is beyond direct meshing.
inline constexpr double kUnmeshableEdgeGap = 5e-3;

/// Consecutive edges of a loop whose ends are further apart are beyond direct meshing.
inline constexpr double kLoopGap = 5e-4;

/// A point of an edge this close to a pole of its surface is on it.
inline constexpr double kPole = 2e-5;

/// Two places at which an edge passes over poles are one if they are less than this fraction of the edge apart.
inline constexpr double kSamePolePassage = 1e-4;

/// A loop that leaves a pole within this fraction of a period of where it arrived goes once around the pole.
inline constexpr double kSameMeridian = 1e-3;

/// On a torus, borders whose heights differ by less than this fraction of a period bound all of it, not a sliver.
inline constexpr double kFullBand = 1e-4;

/// This fraction of a seam at each end may touch a loop, as the seam starts and ends on loops.
inline constexpr double kSeamEndInset = 1e-4;

/// A loop in the parameter plane is located by a point this fraction of the way from a node to its centre.
inline constexpr double kDomainProbeInset = 1e-4;

/// A triangle of a curved face may exceed the deflection by this fraction of it.
inline constexpr double kDeflectionSlack = 1e-4;

}  // namespace ifckernel::tolerance
