#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "converters/reader.hpp"
#include "kernel/shape/body.hpp"

namespace ifckernel::converters {

enum class Openings : std::uint8_t { ignored, subtracted };

/// A product's representations in world coordinates, with its styles, and with its openings as booleans.
std::vector<kernel::PlacedBody> read_product(Reader& reader, Entity product, std::span<const Entity> representations,
                                             Openings openings);

}  // namespace ifckernel::converters
