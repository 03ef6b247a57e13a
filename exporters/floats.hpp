#pragma once

#include <array>

#include "ifckernel/geometry.hpp"

namespace ifckernel::exporters {

/// A position or a direction in the single precision of STL and glTF.
inline std::array<float, 3> to_floats(const Vec3& v) {
  return {static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)};
}

}  // namespace ifckernel::exporters
