#pragma once

#include <optional>
#include <vector>

#include "kernel/unite/air_basins.hpp"

namespace ifckernel::kernel {

/// Walls that close all round but stand on nothing, as in an architect's model that leaves the slabs to the engineer's.
struct OpenStoreys {
  double foot = 0;            ///< The height of the walls' feet,
  std::optional<double> top;  ///< and of their tops, if they are open to the sky.
  std::vector<Vec3> covered;  ///< Points of the air within them that have something overhead.
};

/// None if the building has a floor. A courtyard has none either, but is not covered.
std::optional<OpenStoreys> find_open_storeys(const Polyhedron& building, const AirBasins& basins,
                                             const Context& context);

}  // namespace ifckernel::kernel
