#pragma once

// Gauss-Legendre quadrature of fixed order, and an adaptive form of it that bisects wherever the rule over an interval
// and the sum over its halves disagree.

#include <array>
#include <cmath>

#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {

/// Eight-point Gauss-Legendre quadrature: exact up to degree 15. `f` may return a number or a vector.
template <class Function>
auto gauss_integral(const Function& f, double from, double to) {
  constexpr std::array kNodes{0.1834346424956498049, 0.5255324099163289858, 0.7966664774136267396,
                              0.9602898564975362317};
  constexpr std::array kWeights{0.3626837833783619830, 0.3137066458778872873, 0.2223810344533744705,
                                0.1012285362903762592};
  const double middle = (from + to) / 2;
  const double half = (to - from) / 2;
  decltype(f(from)) sum{};
  for (std::size_t i = 0; i < kNodes.size(); ++i) {
    sum = sum + (f(middle - half * kNodes[i]) + f(middle + half * kNodes[i])) * kWeights[i];
  }
  return sum * half;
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
