#pragma once

// The tolerances of surfaces and of point inversion on them. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

/// A surface or generatrix whose two ends lie this close together is closed.
inline constexpr double kClosure = 1e-5;

/// A side of a surface's parameter range that stays this close to one point collapses to it, and is a pole.
inline constexpr double kCollapsedSide = 1e-5;

/// Either must also be no more than this times the surface's width, so that a thin strip is neither closed nor pointed.
inline constexpr double kGapPerWidth = 0.1;

/// A point this close to a surface lies on it.
inline constexpr double kOnSurface = 1e-5;

/// Point inversion on a surface ends with a step shorter than this fraction of the point's distance from it.
inline constexpr double kInversionStepFraction = 1e-4;

/// Point inversion from a guess that ends further from its point may be on the wrong fold, and is tried from seeds.
inline constexpr double kStrayInversion = 1e-4;

/// Partial derivatives are parallel if the square of the sine between them is no greater.
inline constexpr double kParallelDerivatives = 1e-12;

/// Where a surface is no wider than a circle of this radius is long, its derivatives do not give its normal.
inline constexpr double kSingularRadius = 1e-5;

/// The same on an Open CASCADE surface: the derivatives' cross product, as a fraction of their squared lengths.
inline constexpr double kSingularNormal = 1e-7;

/// At a pole, the normal is taken this fraction of the way into the surface or triangle.
inline constexpr double kNormalInset = 1e-3;

/// A revolved line that passes its axis this closely sweeps a cone, and no hyperboloid.
inline constexpr double kSkewLine = 1e-5;

/// A surface of revolution that goes on beyond its generatrix by this fraction of it is more than the file described.
inline constexpr double kGeneratrixOverrun = 1e-4;

/// Points whose variance across their main direction is this fraction of that along it lie on a line.
inline constexpr double kCollinearVariance = 1e-14;

/// In fitting a quadratic to points, its bending counts as an error with this weight.
inline constexpr double kBendingWeight = 1e-4;

}  // namespace ifckernel::tolerance
