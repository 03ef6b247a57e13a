#pragma once

#include <vector>

#include "kernel/boolean/polyhedron_boolean.hpp"
#include "kernel/shape/body.hpp"
#include "kernel/unite/air_basins.hpp"

namespace ifckernel::kernel {

/// A place where a room is open to the outside.
struct Leak {
  Vec3 place;
  SourceId item = 0;  ///< Of a part beside it.
};

enum class Inside : std::uint8_t { is_kept, is_dropped };

/// Plugs the cracks between the basins that are no wider than `gap`. Returns the leaks, those of large rooms first.
std::vector<Leak> seal(Union& building, const AirBasins& basins, double gap, Inside inside, const Context& context,
                       const ShareDone& progress);

/// The union without its cavities and what lies in them.
Union outermost_shells(const Union& united, const Context& context);

}  // namespace ifckernel::kernel
