#pragma once

// The Cox-de Boor recurrence, after Piegl and Tiller, The NURBS Book, 2nd edition (1997), A2.1 and A2.2. The first
// derivatives follow from the functions of one degree less.

#include <algorithm>
#include <array>
#include <cstddef>

#include "kernel/math/bspline.hpp"

namespace ifckernel::kernel {

/// The functions that are not zero at one parameter, or at several in one knot span.
template <class Number = double>
struct BasisValues {
  std::size_t first = 0;  ///< The control point that goes with values[0].
  std::size_t count = 0;
  std::array<Number, SplineBasis::kMaxDegree + 1> values;
  std::array<Number, SplineBasis::kMaxDegree + 1> derivatives;
};

/// The knot span that holds `t`, by the index of its first knot; it is not empty. `t` must not lie below the range.
inline std::size_t find_span(const SplineBasis& basis, double t) {
  const auto begin = basis.knots.begin();
  const auto low = begin + basis.degree;
  const auto high = begin + static_cast<std::ptrdiff_t>(basis.size());
  const auto after = t < basis.last() ? std::upper_bound(low, high, t) : std::lower_bound(low, high, basis.last());
  return static_cast<std::size_t>(after - begin - 1);
}

/// By the polynomials of the span that starts at `knot`.
template <class Number>
void evaluate_in_span(const SplineBasis& basis, std::size_t knot, const Number t, BasisValues<Number>& out) {
  const auto degree = static_cast<std::size_t>(basis.degree);
  const double factor = basis.degree;
  out.first = knot - degree;
  out.count = degree + 1;
  out.values[0] = 1;
  for (std::size_t level = 1; level <= degree; ++level) {
    Number carried = 0;
    Number carried_derivative = 0;
    for (std::size_t i = 0; i < level; ++i) {
      const double low = basis.knots[knot + 1 + i - level];
      const double high = basis.knots[knot + 1 + i];
      const Number scaled = out.values[i] / (high - low);
      out.values[i] = carried + (high - t) * scaled;
      out.derivatives[i] = factor * (carried_derivative - scaled);
      carried = (t - low) * scaled;
      carried_derivative = scaled;
    }
    out.values[level] = carried;
    out.derivatives[level] = factor * carried_derivative;
  }
}

/// A parameter outside the range is clamped to it.
inline void evaluate_basis(const SplineBasis& basis, double t, BasisValues<>& out) {
  t = t > basis.first() ? std::min(t, basis.last()) : basis.first();
  evaluate_in_span(basis, find_span(basis, t), t, out);
}

}  // namespace ifckernel::kernel
