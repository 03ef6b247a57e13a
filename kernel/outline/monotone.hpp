#pragma once

#include <vector>

#include "kernel/math/box.hpp"
#include "kernel/math/curve.hpp"

namespace ifckernel::kernel {

// A piece is a smooth segment in z = 0 along which neither x nor y turns back. So it cannot cross itself, its ends span
// its box, and it moves steadily away from each of them.

/// Appends the pieces of a segment, in order. Each starts exactly where the one before it ends.
void add_monotone_pieces(const TrimmedCurve& segment, std::vector<TrimmedCurve>& pieces);

inline Box piece_box(const TrimmedCurve& piece) {
  return {{std::min(piece.start.x, piece.end.x), std::min(piece.start.y, piece.end.y), 0},
          {std::max(piece.start.x, piece.end.x), std::max(piece.start.y, piece.end.y), 0}};
}

/// The point of a piece that is nearest to another.
struct Foot {
  double fraction = 0;
  double distance = 0;
};

Foot foot_on(const TrimmedCurve& piece, const Vec3& point);

/// Where a piece that is not level passes the height `y`.
double x_at_height(const TrimmedCurve& piece, double y);

/// The point of the piece that lies `reach` from its start, in a straight line; at most its end.
Vec3 point_at_reach(const TrimmedCurve& piece, double reach);

}  // namespace ifckernel::kernel
