#pragma once

#include <vector>

#include "kernel/shape/shape.hpp"

namespace ifckernel::converters {

/// One face of a surface, within closed paths that lie on it: the outer one first, all with the face on their left.
kernel::Shape::Node make_sheet(kernel::SurfacePtr surface, const std::vector<kernel::Path>& boundaries);

}  // namespace ifckernel::converters
