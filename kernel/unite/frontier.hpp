#pragma once

#include <array>
#include <vector>

#include "kernel/unite/air_basins.hpp"
#include "kernel/unite/face_index.hpp"

namespace ifckernel::kernel {

/// A way along the surface from one basin to another. The air passes there too.
struct Passage {
  std::array<Index, 2> basins{};  ///< Ascending.
  Vec3 place;                     ///< Halfway along it.
  double length = 0;
  Index face = 0;  ///< The face at that place.
};

struct Frontier {
  std::vector<Passage> passages;
  std::vector<bool> is_on_a_passage;  ///< For each face.
};

/// Where the basins meet on a watertight surface.
Frontier find_frontier(const FaceIndex& surface, const AirBasins& basins, const Context& context);

}  // namespace ifckernel::kernel
