#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <vector>

#include "ifckernel/model.hpp"

namespace ifckernel::exporters {

/// Opens each with `open`, which is given its number. If there are several, an Error says which it concerns.
std::vector<Model> open_all(const std::vector<std::filesystem::path>& names,
                            const std::function<Model(std::size_t)>& open);

}  // namespace ifckernel::exporters
