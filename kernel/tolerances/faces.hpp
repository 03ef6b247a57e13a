#pragma once

// The tolerances of faces on surfaces, and of healing shells. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

/// Borders of a faceted shell that lie this close are joined.
inline constexpr double kCrack = 1e-5;

/// An edge this far from its face's surface is reported; one ten times as far is beyond direct meshing.
inline constexpr double kEdgeOffSurface = 5e-4;

/// A point of an edge this close to a pole of its surface is on it.
inline constexpr double kPole = 2e-5;

/// An edge's tolerance is its measured distance from its faces times this, as that distance is only sampled.
inline constexpr double kDeviationMargin = 1.2;

/// The widest gap between faces that do not share their edges that is closed by joining them.
inline constexpr double kWeld = 1e-4;

/// A face whose edges lie further from its surface than this share of its size is given up.
inline constexpr double kStrayFraction = 0.1;

/// Edges that leave a pole less than this share of a turn apart form a cusp.
inline constexpr double kCusp = 1e-4;

/// Edges keep this far from the axis of a sphere, as a fraction of its radius, or another axis is looked for.
inline constexpr double kPoleClearance = 0.4;

/// Placements that scale and shear alike to within this share one body in the exact formats.
inline constexpr double kStretch = 1e-10;

}  // namespace ifckernel::tolerance
