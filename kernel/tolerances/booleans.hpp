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

/// Faces that meet at a smaller angle may be facets of one smooth surface.
inline constexpr double kCrease = 0.55;

/// A face whose corners' normals lean further from its own is no chord of the surface that they belong to.
inline constexpr double kSteepestChord = 0.8;

/// A smooth surface that would lie further from a face is not what that face stands for.
inline constexpr double kGreatestBulge = 0.06;

/// The height of a smooth surface over its facet is known to this fraction.
inline constexpr double kBulgeError = 0.12;

/// In fitting that surface, a facet's own corners count this many times as much as anything else.
inline constexpr double kCornerWeight = 1e3;

/// A face that would leave a skin is pushed outward by this multiple of the skin's thickness.
inline constexpr double kPushFactor = 1.2;

/// Features this close coincide.
inline constexpr double kFlush = 1e-5;

/// In a boolean on meshes they do too, unless that is more than this fraction of the host's diagonal;
inline constexpr double kResolutionFraction = 1e-3;

/// but those this close always do. What holds for one boolean is its resolution.
inline constexpr double kFinestResolution = 1e-8;

/// A boolean on meshes decides as if each tool were larger by once to twice this fraction of its resolution,
inline constexpr double kBiasFraction = 5e-3;

/// and the host smaller by this many times as much.
inline constexpr double kHostBiasFactor = 6;

/// The tip of a sharp wedge moves by at most this many times the bias.
inline constexpr double kGreatestBiasFactor = 20;

/// Faces whose normals differ by less than the root of this are biased as one plane.
inline constexpr double kBiasDamping = 1e-5;

/// A folded face is merged with neighbours this many times the resolution from its plane, as far on as it needs.
inline constexpr std::array kFoldGapFactors{1.0, 1.0, 1.0, 2.0, 4.0, 8.0, 8.0};

/// A point that the shadow predicates interpolate is off by less than this times its coordinates.
inline constexpr double kShadowRounding = 1e-13;

/// The block that stands for a half-space extends beyond the host by this fraction of the host's diagonal,
inline constexpr double kHalfSpaceMarginFraction = 0.125;

/// and by this much more.
inline constexpr double kHalfSpaceMargin = 1e-3;

/// An exact boolean takes features this close for one. It tries each value in turn.
inline constexpr std::array kFuzzyValues{kFlush, 1e-4, 1e-7, 2 * kSkin};

/// A sample point this close to a face tells nothing about the result of an exact boolean.
inline constexpr double kSpotCheckMargin = 2e-4;

/// A facet with less sag than this is plane; its normals are only rounded.
inline constexpr double kLeastChordSag = 1e-6;

/// A facet of the mesh and its border may be this many times its sag from those of the exact result.
inline constexpr double kSagFactor = 3;

/// Facets have less area than their surface, by at most this fraction.
inline constexpr double kChordAreaFraction = 0.04;

/// Open CASCADE's volumes and areas are good to this fraction.
inline constexpr double kQuadratureFraction = 1e-4;

/// A boolean that has no exact result is faceted with this deflection and angle.
inline constexpr double kFacetedDeflection = 1e-4;
inline constexpr double kFacetedAngle = 0.1;

}  // namespace ifckernel::tolerance
