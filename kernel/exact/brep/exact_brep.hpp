#pragma once

#include <cstdint>

#include "kernel/exact/solid/exact_shape.hpp"

namespace ifckernel::kernel::exact {

enum class Origin : std::uint8_t {
  exchanged,  ///< From a file: it is checked and repaired, and repairs are reported.
  generated,  ///< By the kernel: its faces are known to point outward.
};

/// Adds parameter curves, seams and pole edges, and makes solids of the closed shells. A face that cannot be built
/// is reported and left out, which leaves its shell open.
ExactShape exact_brep(Brep brep, Origin origin, Context& context);

}  // namespace ifckernel::kernel::exact
