#pragma once

#include <vector>
#include "converters/reader.hpp"
#include "kernel/shape/body.hpp"

namespace ifckernel::converters {

/// Unites the Body of each projection of a product with its bodies, which are in the product's coordinates. One that
/// cannot be read is reported and left out.
void add_projections(Reader& reader, Entity product, std::vector<kernel::PlacedBody>& bodies);

}  // namespace ifckernel::converters
