#pragma once

// The tolerances of writing files, and of pairing elements. Lengths are metres.

namespace ifckernel::tolerance {

/// A line that passes this close to its edge's first vertex is written through that vertex's point.
inline constexpr double kLineThroughVertex = 1e-11;

/// Placements that scale and shear alike to within this have one body in common in the exact formats.
inline constexpr double kStretch = 1e-10;

/// Unit normals this close on the two sides of a mesh's edge are of one face.
inline constexpr double kSmoothEdge = 1e-3;

/// Axes between which the cosine is greater shear, which a glTF node cannot.
inline constexpr double kNodeShear = 1e-6;

/// A glTF node that enlarges by more is no longer its translation, rotation and scale within the validator's 5e-5.
inline constexpr double kNodeScale = 16;

/// A scale above a power of two by less than this, in octaves, shares the mesh of that power.
inline constexpr double kScaleOctave = 1e-4;

/// An element reaches into a box if it gets this far past its sides.
inline constexpr double kIntoBox = 1e-6;

/// A map conversion that changes lengths by less than this share only follows the map's projection.
inline constexpr double kMapScale = 0.01;

/// The search for an element's unchanged twin looks this much further than the twin can lie, for rounding.
inline constexpr double kPairingMargin = 1e-4;

}  // namespace ifckernel::tolerance
