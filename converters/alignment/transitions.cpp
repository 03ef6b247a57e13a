// Each kind of transition curve is a law for the curvature over the length: linear for the clothoid, cubic for Bloss's
// curve, two parabolas for Helmert's, of the seventh degree for the Viennese bend, and the sine and cosine curves. Only
// the cubic parabola is given by its coordinates. Cant changes by the same laws.

#include "converters/alignment/transitions.hpp"

#include <array>
#include <cmath>
#include <string_view>
#include <utility>
#include "converters/alignment/curve_segment.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::converters {
namespace {

using kernel::DirectrixPiece;
using kernel::Spiral;

/// Two parabolas of curvature that meet half-way.
DirectrixPiece helmert_piece(double from, double change, double length) {
  const double rate = 2 * change / (length * length);
  const DirectrixPiece first = kernel::spiral_piece({{from, 0, rate}}, 0, length / 2);
  const kernel::Station middle = first.at(length / 2);
  const DirectrixPiece second = moved(kernel::spiral_piece({{from + change, 0, -rate}}, -length / 2, length / 2),
                                      frame(middle.position, {0, 0, 1}, middle.velocity));
  return {0, length, [=](double s) { return s <= length / 2 ? first.at(s) : second.at(s - length / 2); }};
}

/// The share of the change over a length of 1, as if it were a curvature. Helmert's is that of its first half.
Spiral unit_law(Transition kind) {
  switch (kind) {
    case Transition::bloss:
      return {{0, 0, 3, -2}};
    case Transition::cosine:
      return {.polynomial = {0.5}, .cosine = -0.5};
    case Transition::sine:
      return {.polynomial = {0, 1}, .sine = -1 / kTwoPi};
    case Transition::helmert:
      return {{0, 0, 2}};
    case Transition::viennese:
      return {{0, 0, 0, 0, 35, -84, 70, -20}};
    default:
      return {{0, 1}};
  }
}

}  // namespace

Transition read_transition(const Value& type) {
  using enum Transition;
  constexpr auto kNames = std::to_array<std::pair<std::string_view, Transition>>({{"LINE", linear},
                                                                                  {"CIRCULARARC", linear},
                                                                                  {"CLOTHOID", linear},
                                                                                  {"CLOTHOIDCURVE", linear},
                                                                                  {"CUBICSPIRAL", linear},
                                                                                  {"CONSTANTCANT", linear},
                                                                                  {"LINEARTRANSITION", linear},
                                                                                  {"CUBIC", cubic_parabola},
                                                                                  {"CUBICPARABOLA", cubic_parabola},
                                                                                  {"BLOSSCURVE", bloss},
                                                                                  {"COSINECURVE", cosine},
                                                                                  {"SINECURVE", sine},
                                                                                  {"HELMERTCURVE", helmert},
                                                                                  {"BIQUADRATICPARABOLA", helmert},
                                                                                  {"VIENNESEBEND", viennese}});
  for (const auto& [name, kind] : kNames) {
    if (type.is(name)) return kind;
  }
  fail(codes::kInvalidValue, type, "is no kind of transition curve");
}

kernel::LawValue share_at(Transition kind, double fraction) {
  if (kind == Transition::helmert && fraction > 0.5) {
    const kernel::LawValue mirrored = share_at(kind, 1 - fraction);
    return {1 - mirrored.value, mirrored.slope};
  }
  const Spiral law = unit_law(kind);
  const double step = tolerance::kTransitionStep;
  return {law.curvature(fraction), (law.curvature(fraction + step) - law.curvature(fraction - step)) / (2 * step)};
}

DirectrixPiece transition_piece(Transition kind, double from, double to, double length, double sway) {
  const double change = to - from;
  if (kind == Transition::helmert && change != 0) return helmert_piece(from, change, length);
  if (kind == Transition::cubic_parabola && change != 0)
    return polynomial_piece({{}, {1, 0, 0}, {}, {0, change / (6 * length), 0}}, from * length / change, length);

  const Spiral unit = unit_law(kind);
  Spiral spiral{{from}, unit.sine * change, unit.cosine * change, length};
  for (std::size_t n = 0; n < unit.polynomial.size(); ++n) {
    const double term = unit.polynomial[n] / std::pow(length, n);
    spiral.polynomial[n] += change * term;
    // The centre of gravity follows the law, so the track is off it by the second derivative of the cant.
    if (kind == Transition::viennese && n >= 2)
      spiral.polynomial[n - 2] -= sway * term * static_cast<double>(n * (n - 1));
  }
  return spiral_piece(spiral, 0, length);
}

}  // namespace ifckernel::converters
