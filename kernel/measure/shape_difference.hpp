#pragma once

#include <cstdint>

#include "ifckernel/measures.hpp"

namespace ifckernel::kernel {

/// What two shapes may differ by and still be the same, beyond what their faceting explains.
struct ShapeTolerance {
  double distance = 0;  ///< How far each corner may move.
  double relative = 0;  ///< The fraction of volume and of area that may come, go or move.
};

struct ShapeDifference {
  enum class Kind : std::uint8_t { none, shifted, rotated, mirrored, reshaped };

  Kind kind = Kind::none;
  /// The furthest that a side of the box has moved or, if that is more and the shape is another, the side of the least
  /// cube or square that must have come or gone.
  double size = 0;
  Transform motion{};  ///< From the first shape to the second, if that is shifted, rotated or mirrored.
};

/// Whether box, volume, area and moments all agree. The volume counts only if both are closed.
bool is_same(const Measures& before, const Measures& after, const ShapeTolerance& shape_tolerance);

/// The same once the first has been through a rigid motion. If that turns it, its box tells nothing.
bool is_same_after(const Transform& motion, const Measures& before, const Measures& after,
                   const ShapeTolerance& shape_tolerance);

ShapeDifference shape_difference(const Measures& before, const Measures& after, const ShapeTolerance& shape_tolerance);

}  // namespace ifckernel::kernel
