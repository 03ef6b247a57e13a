#pragma once

#include <vector>

#include "kernel/boolean/polyhedron_boolean.hpp"
#include "kernel/shape/body.hpp"

namespace ifckernel::kernel {

/// A place where a room is open to the outside.
struct Leak {
  Vec3 place;
  SourceId item = 0;  ///< Of a part beside it.
};

struct Enclosure {
  std::vector<Union> solids;  ///< From the largest down.
  std::vector<Leak> leaks;    ///< Those of the largest rooms first.
  double cell = 0;            ///< A room that is narrower than a few of these is not searched for cracks or leaks.
};

// Both take a union whose contacts are joined, and close its cracks where they are no wider than `gap`.

/// One solid: all that cannot be reached from outside.
Enclosure envelope_of(Union building, double gap, const Context& context, const ShareDone& progress);

/// A solid for each connected volume of air that cannot be reached from outside.
Enclosure air_of(Union building, double gap, const Context& context, const ShareDone& progress);

}  // namespace ifckernel::kernel
