#pragma once

#include <span>
#include <vector>

namespace ifckernel::kernel {

/// Each interval between `breaks` cut into `steps` equal ones.
inline std::vector<double> subdivided(std::span<const double> breaks, int steps) {
  std::vector<double> result;
  result.reserve((breaks.size() - 1) * static_cast<std::size_t>(steps) + 1);
  for (std::size_t i = 0; i + 1 < breaks.size(); ++i) {
    for (int k = 0; k < steps; ++k) result.push_back(breaks[i] + (breaks[i + 1] - breaks[i]) * k / steps);
  }
  result.push_back(breaks.back());
  return result;
}

}  // namespace ifckernel::kernel
