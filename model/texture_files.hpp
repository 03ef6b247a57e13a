#pragma once

#include <string>
#include <vector>
#include "ifckernel/model.hpp"

namespace ifckernel::model {

/// The names of the image files that the work on a model has looked for so far, found or not.
std::vector<std::string> texture_files(const Model& model);

}  // namespace ifckernel::model
