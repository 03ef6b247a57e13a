#pragma once

#include <array>

// The tolerances of booleans. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

/// A plane face this close to one of an earlier operand is meant to be flush with it, and would leave a skin.
inline constexpr double kSkin = 2.5e-4;

/// The same for thin operands, as a share of their thickness.
inline constexpr double kSkinFraction = 5e-3;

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
inline constexpr double kVolumeFraction = 1e-3;

}  // namespace ifckernel::tolerance
