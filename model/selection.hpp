#pragma once

#include <memory>
#include <vector>

#include "model/model_data.hpp"

namespace ifckernel::model {

/// See Model::elements. A product whose representation cannot be read is listed too, so that it fails by name.
std::vector<Element> select_elements(const std::shared_ptr<const detail::ModelData>& model, const Selection& selection);

}  // namespace ifckernel::model
