#pragma once

#include <array>
// The tolerances of measures. Lengths are metres, angles radians.

namespace ifckernel::tolerance {

/// Volumes, areas and moments are worked out and stored to this fraction of their size.
inline constexpr double kMeasure = 1e-8;

/// Where a smooth integrand's Gauss rule of three points is right to this fraction, that of eight is right to kMeasure.
inline constexpr double kRoughRule = 1e-4;

/// An edge with less slope in the parameter plane adds nothing to its face's integrals.
inline constexpr double kLevelEdge = 1e-13;

/// Rounding in a chain of placements moves a point by up to this fraction of its coordinates.
inline constexpr double kCoordinateRounding = 1e-14;

/// A closed surface encloses nothing if its volume is less than its area times this.
inline constexpr double kLeastThickness = 1e-7;

/// Where a curve ends in a sharp tip, faceting moves the tip by up to this many deflections.
inline constexpr double kTipFactor = 3;

/// The search for the greatest distance between two surfaces passes over what is less than this share further.
inline constexpr double kDeviation = 0.005;

/// The same for a shape that has only turned, where the motion says more than the distance.
inline constexpr double kDeviationOfTurn = 0.05;

/// A baseline rounds an element's corners to the first of these steps at which they fit into its line.
inline constexpr std::array kRecordSteps{4e-6, 2.5e-4};

/// However many corners an element has, their sums may change by only this much for each metre of tolerance. So many
/// corners that are rounded otherwise may raise an alarm, but cannot hide a moved one.
inline constexpr double kSteepestCornerSum = 1000;

/// Corner sums are stored to within this.
inline constexpr double kCornerSum = 1e-4;

/// Shapes are taken for the same one, in pairing them or finding a turn, if their sizes differ by less than this share.
inline constexpr double kLikeness = 1e-3;

/// A colour may come to cover this much more or less of an element, or move by this share of its size.
inline constexpr double kLookShare = 0.01;

/// An axis this near to one of the world's lies along it, so far as a box can tell.
inline constexpr double kSquareTurn = 1e-12;

}  // namespace ifckernel::tolerance
