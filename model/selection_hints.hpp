#pragma once

#include <span>
#include <string>
#include "ifckernel/model.hpp"

namespace ifckernel::model {

/// For a selection that gives no geometry: the options with which it would, as sentences. Empty if there are none.
std::string hint_at_options(std::span<const Model> models, const Selection& selection);

/// For people, and with what to try instead.
std::string why_nothing_is_selected(std::span<const Model> models, const Selection& selection);

}  // namespace ifckernel::model
