#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "converters/reader.hpp"
#include "kernel/shape/body.hpp"

namespace ifckernel::converters {

/// Whether openings are subtracted, and projections added.
enum class Features : std::uint8_t { ignored, projections_alone, applied };

/// The representations of a product or type in world coordinates, with its styles, and with its features as booleans.
std::vector<kernel::PlacedBody> read_product(Reader& reader, Entity product, std::span<const Entity> representations,
                                             Features features);

}  // namespace ifckernel::converters
