#pragma once

#include <array>

// The tolerances of booleans. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

/// A plane face this close to one of an earlier operand is meant to be flush with it, and would leave a skin.
inline constexpr double kSkin = 2.5e-4;

/// The same for thin operands, as a fraction of their thickness.
inline constexpr double kSkinFraction = 5e-3;

/// Faces that lean against each other by more are not meant to be flush.
inline constexpr double kFlushTilt = 1e-3;

/// Faces this close are flush already.
inline constexpr double kCoplanar = 1e-9;

/// A corner that is moved does not follow a plane that meets its others at an angle with a smaller sine.
inline constexpr double kShallow = 0.1;

/// Features this close coincide.
inline constexpr double kFlush = 1e-5;

/// What a boolean on meshes tries in turn, until its result is watertight.
inline constexpr std::array kFlushAttempts{kFlush, 3e-7, 4e-5, 1e-9};

/// A result on meshes that is not watertight is stitched with these multiples of its tolerance, in turn.
inline constexpr std::array kStitchFactors{2.0, 8.0};

/// Operands and faces are near each other if their boxes come within these multiples of the tolerance.
inline constexpr double kOperandMarginFactor = 2;
inline constexpr double kFaceMarginFactor = 3;

/// The volume of a result on meshes may leave its bounds by this many layers of the tolerance over its size squared.
inline constexpr double kVolumeSlackFactor = 4;

/// The block that stands for a half-space extends beyond the host by this fraction of the host's diagonal,
inline constexpr double kHalfSpaceMarginFraction = 0.125;

/// and by this much more.
inline constexpr double kHalfSpaceMargin = 1e-3;

/// Round sides whose axes differ by a greater angle do not lie on one cylinder.
inline constexpr double kCoaxialAngle = 1e-4;

/// An exact boolean first tries this multiple of the gap by which a curved tool misses a face that it is flush with.
inline constexpr double kBridgingFactor = 2;

/// An exact boolean that fails with features kFlush apart is tried again with this.
inline constexpr double kCoarseFlush = 1e-4;

/// A sample point this close to a face tells nothing about the result of an exact boolean.
inline constexpr double kSpotCheckMargin = 2 * kCoarseFlush;

/// An exact boolean's volume may leave the bounds that its operands set by this fraction of theirs.
inline constexpr double kVolumeFraction = 1e-3;

}  // namespace ifckernel::tolerance
