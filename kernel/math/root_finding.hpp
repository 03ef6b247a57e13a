#pragma once

// Newton's method, safeguarded by bisection. The root stays bracketed: each value of the function moves one end of the
// bracket, and a step that would leave the bracket goes to its middle.

#include <cmath>

#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {

/// Where between `low` and `high` an increasing function takes `value`. If the search does not settle to
/// tolerance::kRootSearch, the result is its last estimate.
template <class Function, class Slope>
double solve_increasing(const Function& f, const Slope& slope, double value, double low, double high, double guess) {
  constexpr int kMostSteps = 60;
  const double least_step = tolerance::kRootSearch * (high - low);
  double x = guess;
  for (int step = 0; step < kMostSteps; ++step) {
    const double excess = f(x) - value;
    if (excess > 0) {
      high = x;
    } else {
      low = x;
    }
    double better = x - excess / slope(x);
    if (!(better >= low && better <= high)) better = (low + high) / 2;
    if (std::abs(better - x) <= least_step) return better;
    x = better;
  }
  return x;
}

/// Where between `low` and `high` a condition begins to hold, to tolerance::kRootSearch. This needs no slope.
template <class Condition>
double bisect(const Condition& holds, double low, double high) {
  for (double part = 1; part > tolerance::kRootSearch; part /= 2) {
    const double middle = (low + high) / 2;
    (holds(middle) ? high : low) = middle;
  }
  return (low + high) / 2;
}

}  // namespace ifckernel::kernel
