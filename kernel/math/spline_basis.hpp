#pragma once

#include <array>
#include <cstddef>

#include "kernel/math/bspline.hpp"

namespace ifckernel::kernel {

/// The functions that are not zero at one parameter.
struct BasisValues {
  std::size_t first = 0;  ///< The control point that goes with values[0].
  std::size_t count = 0;
  std::array<double, SplineBasis::kMaxDegree + 1> values;
  std::array<double, SplineBasis::kMaxDegree + 1> derivatives;
};

/// The knot span that holds `t`, by the index of its first knot; it is not empty, and within the range.
std::size_t find_span(const SplineBasis& basis, double t);

/// A parameter outside the range is clamped to it.
void evaluate_basis(const SplineBasis& basis, double t, BasisValues& out);

}  // namespace ifckernel::kernel
