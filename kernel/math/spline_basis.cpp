// The Cox-de Boor recurrence, after Piegl and Tiller, The NURBS Book, 2nd edition (1997), A2.1 and A2.2. The first
// derivatives follow from the functions of one degree less.

#include "kernel/math/spline_basis.hpp"

#include <algorithm>

namespace ifckernel::kernel {

std::size_t find_span(const SplineBasis& basis, double t) {
  const auto begin = basis.knots.begin();
  const auto low = begin + basis.degree;
  const auto high = begin + static_cast<std::ptrdiff_t>(basis.size());
  const auto after = t < basis.last() ? std::upper_bound(low, high, t) : std::lower_bound(low, high, basis.last());
  return static_cast<std::size_t>(after - begin - 1);
}

void evaluate_basis(const SplineBasis& basis, double t, BasisValues& out) {
  t = t > basis.first() ? std::min(t, basis.last()) : basis.first();
  const auto degree = static_cast<std::size_t>(basis.degree);
  const std::size_t knot = find_span(basis, t);
  out.first = knot - degree;
  out.count = degree + 1;
  out.values[0] = 1;
  for (std::size_t level = 1; level <= degree; ++level) {
    double carried = 0;
    double carried_derivative = 0;
    for (std::size_t i = 0; i < level; ++i) {
      const double low = basis.knots[knot + 1 + i - level];
      const double high = basis.knots[knot + 1 + i];
      const double scaled = out.values[i] / (high - low);
      out.values[i] = carried + (high - t) * scaled;
      out.derivatives[i] = basis.degree * (carried_derivative - scaled);
      carried = (t - low) * scaled;
      carried_derivative = scaled;
    }
    out.values[level] = carried;
    out.derivatives[level] = basis.degree * carried_derivative;
  }
}

}  // namespace ifckernel::kernel
