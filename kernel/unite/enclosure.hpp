#pragma once

#include <optional>
#include <vector>

#include "kernel/unite/sealing.hpp"

namespace ifckernel::kernel {

struct Enclosure {
  std::vector<Union> solids;  ///< From the largest down.
  std::vector<Leak> leaks;    ///< Those of the largest rooms first.
  double cell = 0;            ///< A room that is narrower than a few of these is not searched for cracks or leaks.
  std::optional<double> missing_floor;  ///< The height at which it was closed for lack of one.
  std::optional<double> missing_roof;
};

// Both take a union that has faces and whose contacts along edges are joined, and close its cracks where they are no
// wider than `gap`.

/// One solid: all that cannot be reached from outside.
Enclosure envelope_of(Union building, double gap, const Context& context, const ShareDone& progress);

/// A solid for each connected volume of air that cannot be reached from outside.
Enclosure air_of(Union building, double gap, const Context& context, const ShareDone& progress);

}  // namespace ifckernel::kernel
