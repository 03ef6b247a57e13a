#pragma once

// Gauss-Legendre quadrature of fixed order, and an adaptive form of it that bisects wherever the rule over an interval
// and the sum over its halves disagree.

#include <array>
#include <cmath>

#include <numbers>
#include <utility>
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {

/// The nodes of a rule from 0 to 1, with their weights. Each stands for its mirror image too.
template <std::size_t Points>
constexpr auto gauss_rule() {
  using Node = std::pair<double, double>;
  if constexpr (Points == 2) {
    return std::array{Node{std::numbers::inv_sqrt3, 1}};
  } else if constexpr (Points == 3) {
    return std::array{Node{0.7745966692414833770, 5.0 / 9}, Node{0, 8.0 / 9}};
  } else {
    static_assert(Points == 8);
    return std::array{
        Node{0.1834346424956498049, 0.3626837833783619830}, Node{0.5255324099163289858, 0.3137066458778872873},
        Node{0.7966664774136267396, 0.2223810344533744705}, Node{0.9602898564975362317, 0.1012285362903762592}};
  }
}

/// Gauss-Legendre quadrature with 2, 3 or 8 points: exact up to degree 3, 5 or 15. `f` may return a number or a vector.
template <std::size_t Points = 8, class Function>
auto gauss_integral(const Function& f, double from, double to) {
  const double middle = (from + to) / 2;
  const double half = (to - from) / 2;
  decltype(f(from)) sum{};
  for (const auto& [node, weight] : gauss_rule<Points>())
    sum = sum + (node == 0 ? f(middle) : f(middle - half * node) + f(middle + half * node)) * weight;
  return sum * half;
}

/// The same for sums that are too large to pass around: calls `visit(t, weight)` with each sample.
template <std::size_t Points = 8, class Visit>
void for_each_gauss_node(double from, double to, const Visit& visit) {
  const double middle = (from + to) / 2;
  const double half = (to - from) / 2;
  for (const auto& [node, weight] : gauss_rule<Points>()) {
    visit(middle - half * node, half * weight);
    if (node != 0) visit(middle + half * node, half * weight);
  }
}

/// Calls `visit(from, to)` for so many equal pieces of a range.
template <class Visit>
void for_each_piece(int pieces, double from, double to, const Visit& visit) {
  for (int i = 0; i < pieces; ++i) visit(from + (to - from) * i / pieces, from + (to - from) * (i + 1) / pieces);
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
