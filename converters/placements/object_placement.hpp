#pragma once

#include "converters/reader.hpp"
#include "ifckernel/geometry.hpp"

namespace ifckernel::converters {

/// From a product's coordinates to the world's. A product without a placement lies at the origin.
Transform read_world_placement(Reader& reader, Entity product);

/// From the coordinates of `product` to those of `frame`, another product. The placements that both build on play
/// no part, so the result is as exact far from the origin as near it.
Transform read_relative_placement(Reader& reader, Entity product, Entity frame);

}  // namespace ifckernel::converters
