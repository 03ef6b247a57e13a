#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include <functional>
#include "ifckernel/measure.hpp"
#include "kernel/measure/shape_difference.hpp"

namespace ifckernel::jobs {

/// Indices of what is taken to be one thing; a side is missing if it has no partner.
struct Pair {
  std::optional<std::size_t> before;
  std::optional<std::size_t> after;
};

/// Indices of some things on each side.
struct Group {
  std::vector<std::size_t> before;
  std::vector<std::size_t> after;
};

/// By name; but a lone model on each side is a pair.
std::vector<Pair> pair_models(const std::vector<MeasuredModel>& before, const std::vector<MeasuredModel>& after);

/// By GlobalId. Of those that share one, or have none, the unchanged are paired first, and then the nearest that agree
/// in type and name; `measure` is first called with all those.
std::vector<Pair> pair_elements(const std::vector<MeasuredElement>& before, const std::vector<MeasuredElement>& after,
                                const kernel::ShapeTolerance& shape_tolerance,
                                const std::function<void(const Group&)>& measure);

}  // namespace ifckernel::jobs
