#pragma once

#include <span>
#include <vector>
#include "ifckernel/model.hpp"

namespace ifckernel::model {

/// What is selected only to give a hint is not logged.
enum class Purpose : std::uint8_t { job, hint };

/// See Model::elements, for each of the models; the box plays no part. A filter has to fit only one of them. A product
/// whose representation cannot be read is listed too, so that it fails by name.
std::vector<std::vector<Element>> select_elements(std::span<const Model> models, const Selection& selection,
                                                  Purpose purpose = Purpose::job);

}  // namespace ifckernel::model
