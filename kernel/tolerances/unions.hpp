#pragma once

// The tolerances of uniting solids, and of closing a building's cracks. Lengths are metres.

namespace ifckernel::tolerance {

/// Solids that only touch are joined by a rod this many times the boolean's resolution from its axis to its sides.
inline constexpr double kHairFactor = 10;

/// The points of a manifold mesh are at least this fraction of the resolution apart.
inline constexpr double kApartFraction = 0.25;

/// Floats that are coarser than this would spoil a united solid, so it is moved to the origin.
inline constexpr double kCoarsestFloat = 6e-5;

/// Two faces can be the sides of one crack if the cosine between their normals is less than this.
inline constexpr double kFacingCosine = -0.5;

/// Two edges can be its sides if the cosine between them is greater than this.
inline constexpr double kAlongsideCosine = 0.9;

/// The air on either side of a neck is one room if the neck is this fraction as wide as the lesser side, or more.
inline constexpr double kNeckFraction = 0.7;

/// A vertex looks into the air only along a line that rises from each of its faces by this sine or more.
inline constexpr double kLeastRise = 0.05;

/// The grid of the air has cells no larger than this, unless it would have too many.
inline constexpr double kAirCell = 0.2;

/// Air that holds a ball of this radius is a room, whose leaks are reported;
inline constexpr double kRoomRadius = 0.6;

/// in a small model, it is this fraction of the shortest side of its box.
inline constexpr double kRoomRadiusFraction = 0.2;

/// Ways out of a room that lie this close together are one leak.
inline constexpr double kLeakReach = 3;

/// Enclosed air that is on average thinner than this, and than the gap, is what is left of a crack.
inline constexpr double kThinnestAir = 0.02;

}  // namespace ifckernel::tolerance
