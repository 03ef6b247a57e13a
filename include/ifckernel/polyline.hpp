#pragma once

#include <memory>
#include <vector>
#include "ifckernel/diagnostic.hpp"
#include "ifckernel/geometry.hpp"
#include "ifckernel/mesh.hpp"

namespace ifckernel {

/// A curve as straight segments, or a lone point.
struct Polyline {
  std::vector<Vec3> points;                  ///< One for a point. A closed curve ends with its first.
  EntityId item = 0;                         ///< The curve or point in the file; an alignment, if it was laid out.
  std::shared_ptr<const Material> material;  ///< Null if the file gives no colour.
};

}  // namespace ifckernel
