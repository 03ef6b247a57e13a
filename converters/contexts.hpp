#pragma once

#include <cstdint>
#include "converters/reader.hpp"

namespace ifckernel::converters {

/// What a representation's context is meant for, from the best for a shape in space to the worst.
enum class View : std::uint8_t {
  model,
  other,    ///< A sketch, a graph, or a view that the specification does not define.
  drawing,  ///< A plan, a section or an elevation.
};

View view_of(Entity representation);

}  // namespace ifckernel::converters
