#pragma once

#include <span>

#include "kernel/math/path.hpp"

namespace ifckernel::converters {

struct Corner {
  double x = 0;
  double y = 0;
  double radius = 0;  ///< Of its fillet; 0 for a sharp corner.
};

struct RoundedPolygon {
  kernel::Path path;
  bool radii_reduced = false;  ///< Some fillets did not fit on their sides, and were made smaller.
};

/// The closed path through the corners in z = 0, which starts on the side that leads to the second.
RoundedPolygon rounded_polygon(std::span<const Corner> corners);

}  // namespace ifckernel::converters
