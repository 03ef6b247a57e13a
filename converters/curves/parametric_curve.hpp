#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "kernel/math/path.hpp"

namespace ifckernel::converters {

/// A segment with the file's parameters at its ends, `from` the lesser. They run evenly with the segment's fraction.
struct CurvePiece {
  kernel::TrimmedCurve segment;
  double from = 0;
  double to = 1;
};

/// The points of a smooth curve by a parameter.
using Course = std::function<Vec3(double)>;

/// A curve together with the parameters that the file uses on it, in the file's units.
struct ParametricCurve {
  enum class Extent : std::uint8_t {
    bounded,
    periodic,        ///< A conic: its only piece is one full turn.
    endless,         ///< A line: its only piece continues both ways.
    curved_endless,  ///< Such as a spiral: its pieces are a long stretch to both sides of the parameter 0.
  };

  std::vector<CurvePiece> pieces;  ///< At least one, by ascending parameter. There may be gaps between them.
  Extent extent = Extent::bounded;
  /// If it is a conic trimmed to next to a full turn, where rounding may have done that to an arc of next to no length:
  /// that arc, which is a mere point if it would run backwards.
  std::optional<kernel::TrimmedCurve> short_way{};

  /// If it is curved and endless, this may give its points beyond the pieces too. Who moves those must reset it.
  Course course{};

  [[nodiscard]] bool is_endless() const { return extent == Extent::endless || extent == Extent::curved_endless; }
  [[nodiscard]] double first() const { return pieces.front().from; }
  [[nodiscard]] double last() const { return pieces.back().to; }
  [[nodiscard]] const Vec3& start() const { return pieces.front().segment.start; }
  [[nodiscard]] const Vec3& end() const { return pieces.back().segment.end; }
};

/// A parameter beyond the ends of a bounded curve is clamped.
Vec3 point_at(const ParametricCurve& curve, double parameter);

/// The parameter at which the curve is nearest to `point`.
double parameter_near(const ParametricCurve& curve, const Vec3& point);

/// The part that leads from one parameter to another, with parameters from 0. On a closed curve `forward` picks the
/// way round, and equal parameters give all of it. Throws a Fault if nothing is left.
ParametricCurve trimmed(const ParametricCurve& curve, double from, double to, bool forward);

/// The same curve run backwards over the same range.
ParametricCurve reversed(ParametricCurve curve);

/// The curve's segments, with gaps closed.
kernel::Path to_path(const ParametricCurve& curve);

/// Makes two segments meet by extending a straight one, if they nearly do and that hardly changes its direction.
void extend_to_meet(kernel::TrimmedCurve& before, kernel::TrimmedCurve& after);

}  // namespace ifckernel::converters
