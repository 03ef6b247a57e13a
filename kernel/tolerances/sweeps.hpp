#pragma once

// The tolerances of sweeps and alignments. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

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

}  // namespace ifckernel::tolerance
