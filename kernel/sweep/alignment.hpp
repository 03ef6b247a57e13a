#pragma once

#include <array>
#include <functional>
#include <vector>

#include "kernel/sweep/directrix.hpp"

/// Directrices as road and railway engineers give them: a plan, heights over it, cant, and offsets from it.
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
Stretch spiral_stretch(const Spiral& spiral, double start, double length);

/// The same stretch moved rigidly.
Stretch moved(Stretch stretch, const Transform& motion);

/// A quantity and its rate of change by distance.
struct Graded {
  double value = 0;
  double slope = 0;
};

/// One smooth part of a quantity that varies along a directrix. It holds until the next part's `from`.
struct Grade {
  double from = 0;
  std::function<Graded(double distance)> at;
};

/// Parts by ascending `from`. The first also holds before its own start.
using Grading = std::vector<Grade>;

/// Straight on from `start` at `from`.
Grade linear_grade(double from, const Graded& start);

/// The height y of a plane stretch over its x, which must rise along it.
Grade height_of(const Stretch& profile);

/// The plan at these heights. Distances stay those of the plan.
Directrix with_heights(const Directrix& plan, const Grading& heights);

/// Raised by `lift`, and with "up" leaning to the left by the angle `lean`.
Directrix with_cant(const Directrix& base, const Grading& lift, const Grading& lean);

/// Set off to the left and upward: along +z if `plumb`, else square to the tangent. Distances stay the base's.
Directrix with_offsets(const Directrix& base, const Grading& lateral, const Grading& vertical, bool plumb);

}  // namespace ifckernel::kernel
