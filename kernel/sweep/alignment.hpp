#pragma once

#include <array>
#include <functional>
#include <vector>

#include "kernel/sweep/directrix.hpp"

/// Directrices as road and railway engineers give them: horizontal alignment (the plan), vertical alignment (heights),
/// cant, and offsets.
namespace ifckernel::kernel {

/// A plane curve's curvature by its length s: a polynomial, plus sine * sin(2 pi s / L) + cosine * cos(pi s / L).
struct Spiral {
  std::array<double, 8> polynomial{};
  double sine = 0;
  double cosine = 0;
  double wave_length = 1;  ///< L

  [[nodiscard]] double curvature(double s) const;

  /// The integral of the curvature from 0.
  [[nodiscard]] double heading(double s) const;
};

/// The part of a spiral from `start` over `length`, backwards if that is negative, laid from the origin along +x.
/// Throws a Fault if it winds absurdly often.
DirectrixPiece spiral_piece(const Spiral& spiral, double start, double length);

/// The same piece moved rigidly.
DirectrixPiece moved(DirectrixPiece piece, const Transform& motion);

/// The value of a law at one distance, and its derivative by distance.
struct LawValue {
  double value = 0;
  double slope = 0;
};

/// One smooth piece of a law. It holds until the next piece's `from`.
struct LawPiece {
  double from = 0;
  std::function<LawValue(double distance)> at;
};

/// A quantity as a function of the distance along a directrix: height, cant or an offset. The pieces ascend by `from`,
/// and the first also holds before its own start.
using Law = std::vector<LawPiece>;

double value_at(const Law& law, double distance);

/// The piece of constant slope that has `start` at the distance `from`.
LawPiece linear_law(double from, const LawValue& start);

/// The same with a slope that changes at a constant `rate`.
LawPiece parabolic_law(double from, const LawValue& start, double rate);

/// The height y of a plane piece over its x, which must increase along it: a segment of a vertical alignment.
LawPiece height_of(const DirectrixPiece& profile);

/// The plan at these heights. Distances stay those of the plan.
Directrix with_heights(const Directrix& plan, const Law& heights);

/// Raised by `lift`, and with "up" tilted to the left by `cant_angle`.
Directrix with_cant(const Directrix& base, const Law& lift, const Law& cant_angle);

/// Set off to the left and upward: along +z if `plumb`, else perpendicular to the tangent. Distances stay the base's.
Directrix with_offsets(const Directrix& base, const Law& lateral, const Law& vertical, bool plumb);

}  // namespace ifckernel::kernel
