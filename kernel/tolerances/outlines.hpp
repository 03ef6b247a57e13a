#pragma once

// The tolerances of outlines in the plane. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

/// Corners and sides of outlines that come this close meet.
inline constexpr double kOutline = 1e-5;

/// The same for very small outlines, as a fraction of their size.
inline constexpr double kOutlineFraction = 1e-4;

/// Where a region touches itself in a point, its tips are cut back by this much.
inline constexpr double kTipClearance = 5e-5;

/// A tip of a smaller angle stays pointed when it is cut back.
inline constexpr double kSharpTip = 0.1;

/// A dead end of an outline that reaches this far beyond the rest is no rounding, and stays in sight.
inline constexpr double kShortestSpike = 1e-2;

/// A section whose area changes by this fraction when it is resolved does more than touch itself.
inline constexpr double kOverlappingSection = 1e-3;

/// A shorter curved side of a cutter is too short to tell whether it follows another.
inline constexpr double kShortestFlushCurve = 2.5e-3;

/// A side of a prism may stray this far from its axis' direction over its length, and a cap from its plane.
inline constexpr double kPrism = 1e-5;

/// A projection that distorts by less than this fraction is meant to keep circles round.
inline constexpr double kRoundProjection = 1e-6;

}  // namespace ifckernel::tolerance
