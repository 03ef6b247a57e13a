#pragma once

#include <vector>

#include "converters/reader.hpp"
#include "kernel/shape/profile.hpp"

namespace ifckernel::converters {

/// Valid regions for those that `owner` draws. Reports a repair, and throws a fault if one of them has no area.
std::vector<kernel::Region> resolved(Reader& reader, Entity owner, std::vector<kernel::Region> drawn);

}  // namespace ifckernel::converters
