#include "model/mesh_options.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace ifckernel::model {

void validate(const MeshOptions& options) {
  for (const auto& [name, value] : {std::pair{"deflection", options.deflection}, std::pair{"angle", options.angle}}) {
    if (!(value > 0) || !std::isfinite(value)) {
      throw Error(codes::kInvalidOption, fmt::format("The {} must be a positive number, not {}.", name, value));
    }
  }
}

}  // namespace ifckernel::model
