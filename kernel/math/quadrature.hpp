#pragma once

// Gauss-Legendre quadrature of fixed order, and an adaptive form of it that bisects wherever the rule over an interval
// and the sum over its halves disagree.

#include <array>
#include <cmath>

#include <numbers>
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {

/// Gauss-Legendre quadrature with 2, 3 or 8 points: exact up to degree 3, 5 or 15. `f` may return a number or a vector.
template <std::size_t Points = 8, class Function>
auto gauss_integral(const Function& f, double from, double to) {
  const double middle = (from + to) / 2;
  const double half = (to - from) / 2;
  const auto pair_at = [&](double node) { return f(middle - half * node) + f(middle + half * node); };
  if constexpr (Points == 2) {
    return pair_at(std::numbers::inv_sqrt3) * half;
  } else if constexpr (Points == 3) {
    constexpr double kNode = 0.7745966692414833770;
    return (pair_at(kNode) * (5.0 / 9) + f(middle) * (8.0 / 9)) * half;
  } else {
    static_assert(Points == 8);
    constexpr std::array kNodes{0.1834346424956498049, 0.5255324099163289858, 0.7966664774136267396,
                                0.9602898564975362317};
    constexpr std::array kWeights{0.3626837833783619830, 0.3137066458778872873, 0.2223810344533744705,
                                  0.1012285362903762592};
    decltype(f(from)) sum{};
    for (std::size_t i = 0; i < kNodes.size(); ++i) sum = sum + pair_at(kNodes[i]) * kWeights[i];
    return sum * half;
  }
}

/// Bisects until the value settles to tolerance::kQuadrature, but at most `depth` times over. At depth 0 it returns
/// its best estimate and does not say whether that has settled, so split the range wherever `f` is not smooth.
template <class Function>
double adaptive_integral(const Function& f, double from, double to, int depth = 8) {
  const double middle = (from + to) / 2;
  const double halves = gauss_integral(f, from, middle) + gauss_integral(f, middle, to);
  if (depth == 0 || !(std::abs(halves - gauss_integral(f, from, to)) > tolerance::kQuadrature * std::abs(halves))) {
    return halves;
  }
  return adaptive_integral(f, from, middle, depth - 1) + adaptive_integral(f, middle, to, depth - 1);
}

}  // namespace ifckernel::kernel
