#pragma once

#include "ifckernel/mesh.hpp"

namespace ifckernel::model {

/// Throws Error unless both bounds are positive numbers.
void validate(const MeshOptions& options);

}  // namespace ifckernel::model
