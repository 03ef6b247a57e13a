#pragma once

// Which region of a surface the loops of a face bound. The mesh (tessellation/face_domain) and the exact shape
// (exact/face/face_layout) both decide it by these rules.
//
// A loop has its face on the left. Files often get that wrong, so a loop's direction is believed only where both of its
// sides are finite; elsewhere the geometry decides, and the loop is reversed to suit. A loop is non-contractible if it
// goes around the surface in a periodic direction, and then its orientation is +1 if that parameter grows along it,
// else -1. The region between two such loops, or one and a pole, is a band.

#include <cstdint>

#include "kernel/math/parameter_range.hpp"

namespace ifckernel::kernel {

/// +1 or -1: the sign of the other parameter that points to the left of a line along which `around` grows.
constexpr double across_sign(UvAxis around) { return around == kU ? 1 : -1; }

/// A surface's ranges as a band that goes around it sees them: rotated by a right angle if it goes around in v.
/// Rotation keeps the sense of loops.
struct BandAxes {
  ParameterRange around;
  ParameterRange across;  ///< Of the height: the other parameter times `across_sign`.
};

inline BandAxes band_axes(const ParameterRanges& ranges, UvAxis around) {
  if (around == kU) return {ranges[kU], ranges[kV]};
  const ParameterRange& u = ranges[kU];
  return {ranges[kV], {-u.last, -u.first, u.closed, {u.poles[1], u.poles[0]}}};
}

/// Whether the surface has no border, like a sphere or a torus, so that both sides of a loop are finite faces.
inline bool is_borderless(const BandAxes& axes) {
  return axes.around.closed && (axes.across.closed || (axes.across.poles[0] && axes.across.poles[1]));
}

/// The orientation of a loop along the pole at the lower (0) or upper (1) end of the heights.
constexpr int orientation_along_pole(std::size_t end) { return end == 0 ? 1 : -1; }

/// The end of the heights up to which a face extends if its only non-contractible loop has that orientation. Without a
/// pole there the face would be unbounded, so the loop runs the wrong way.
constexpr std::size_t closing_end(double orientation) { return orientation > 0 ? 1 : 0; }

enum class LargestLoop : std::uint8_t {
  outer,           ///< It encloses the face.
  reversed_outer,  ///< It encloses the face, but runs the wrong way.
  hole,            ///< The face is all of the surface outside its loops.
};

/// What the largest loop of a face is, if all its loops are contractible.
constexpr LargestLoop role_of_largest_loop(double signed_area, bool borderless) {
  if (!(signed_area < 0)) return LargestLoop::outer;
  return borderless ? LargestLoop::hole : LargestLoop::reversed_outer;
}

/// Whether a contractible loop has its face on the right.
constexpr bool runs_wrong_way(double signed_area, bool is_hole) { return is_hole ? signed_area > 0 : signed_area < 0; }

/// Whether the orientations of two non-contractible loops tell which band between them is the face. On a torus there
/// are two such bands, and loops that run opposite ways select one.
constexpr bool orientations_select_band(double first, double second, bool closed_across) {
  return closed_across && first != second;
}

/// Whether the first of two non-contractible loops is the lower border of their band, which must have the orientation
/// +1 as the upper must have -1. `rise` is the second's mean height less the first's.
constexpr bool is_lower_border(double first, double second, double rise, bool closed_across) {
  return orientations_select_band(first, second, closed_across) ? first > 0 : rise > 0;
}

}  // namespace ifckernel::kernel
