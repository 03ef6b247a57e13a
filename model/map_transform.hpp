#pragma once

#include <vector>
#include "ifckernel/model.hpp"

namespace ifckernel::model {

/// From a model's world coordinates to its map's, both in metres. The model must have a map origin. What had to be
/// repaired is added to `diagnostics`.
Transform map_transform(const ModelInfo& info, std::vector<Diagnostic>& diagnostics);

/// About the z axis, counter-clockwise; exact for quarter turns.
Transform rotation_by_degrees(double degrees);

}  // namespace ifckernel::model
