#pragma once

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

/// Halves the range until the value settles.
template <class Function>
double adaptive_integral(const Function& f, double from, double to, int depth = 8) {
  const double middle = (from + to) / 2;
  const double halves = gauss_integral(f, from, middle) + gauss_integral(f, middle, to);
  if (depth == 0 || !(std::abs(halves - gauss_integral(f, from, to)) > tolerance::kQuadrature * std::abs(halves))) {
    return halves;
  }
  return adaptive_integral(f, from, middle, depth - 1) + adaptive_integral(f, middle, to, depth - 1);
}

/// Where a rising function takes `value`: Newton's method, kept between `low` and `high`.
template <class Function, class Slope>
double solve_rising(const Function& f, const Slope& slope, double value, double low, double high, double guess) {
  constexpr int kSteps = 60;
  const double enough = tolerance::kParameter * (high - low);
  double x = guess;
  for (int step = 0; step < kSteps; ++step) {
    const double excess = f(x) - value;
    (excess > 0 ? high : low) = x;
    double better = x - excess / slope(x);
    if (!(better >= low && better <= high)) better = (low + high) / 2;
    if (std::abs(better - x) <= enough) return better;
    x = better;
  }
  return x;
}

}  // namespace ifckernel::kernel
