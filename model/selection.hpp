#pragma once

#include <memory>
#include <vector>

#include <optional>
#include <string>
#include "ifckernel/model.hpp"
#include "model/model_data.hpp"

namespace ifckernel::model {

/// See Model::elements. A product whose representation cannot be read is listed too, so that it fails by name.
std::vector<Element> select_elements(const std::shared_ptr<const detail::ModelData>& model, const Selection& selection);

/// For a selection that is empty, if it would not be with the types.
std::optional<std::string> hint_at_types(const Model& model, const Selection& selection);

/// For people, and with what to try instead.
std::string why_nothing_is_selected(const Model& model, const Selection& selection);

}  // namespace ifckernel::model
