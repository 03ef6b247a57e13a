#pragma once

// The tolerances of uniting solids, and of closing a building's cracks. Lengths are metres.

namespace ifckernel::tolerance {

/// A point this fraction of the boolean's resolution from a face touches it. Hairs are united as finely.
inline constexpr double kContactFraction = 0.1;

/// Solids that only touch are joined by a rod this many times the boolean's resolution from its axis to its sides.
inline constexpr double kHairFactor = 20;

/// The points of a manifold mesh are at least this fraction of the resolution apart.
inline constexpr double kApartFraction = 0.25;

/// A flat triangle of such a mesh is given this fraction of the resolution as its height.
inline constexpr double kLiftFraction = 0.002;

/// Floats that are coarser than this would spoil a united solid, so it is moved to the origin.
inline constexpr double kCoarsestFloat = 6e-5;

/// Two faces can be the sides of one crack if the cosine between their normals is less than this.
inline constexpr double kFacingCosine = -0.5;

/// Two edges can be its sides if the cosine between them is greater than this.
inline constexpr double kAlongsideCosine = 0.9;

/// Cracks up to this width are plugged about any air, and wider ones only about rooms.
inline constexpr double kNarrowCrack = 0.051;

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

/// A building has no floor if this share of its plan has something over it and nothing under it, and
/// this share of its covered air is open.
inline constexpr double kFloorlessShare = 0.5;

/// It has no roof either if, given a floor, this share of its covered air is still open.
inline constexpr double kRooflessShare = 0.1;

/// The plates that stand in for those are this thick.
inline constexpr double kPlate = 0.01;

/// Enclosed air that is on average thinner than this, and than the gap, is what is left of a crack.
inline constexpr double kThinnestAir = 0.02;

}  // namespace ifckernel::tolerance
