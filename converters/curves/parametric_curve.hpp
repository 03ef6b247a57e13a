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

/// A curve together with the parameters that the file uses on it, in the file's units.
struct ParametricCurve {
  enum class Extent : std::uint8_t {
    bounded,
    periodic,  ///< A conic: its only piece is one full turn.
    endless,   ///< A line: its only piece continues both ways.
  };

  std::vector<CurvePiece> pieces;  ///< At least one, by ascending parameter. There may be gaps between them.
  Extent extent = Extent::bounded;
  /// If it is a conic trimmed to next to a full turn, where rounding may have done that to an arc of next to no length:
  /// that arc, which is a mere point if it would run backwards.
  std::optional<kernel::TrimmedCurve> short_way{};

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

/// A B-spline within tolerance::kFit of a smooth curve over 0..1, and with the same parameters. If 1024 steps do
/// not get that close, it is the spline with that many.
kernel::TrimmedCurve fitted_segment(const std::function<Vec3(double)>& curve);

}  // namespace ifckernel::converters
