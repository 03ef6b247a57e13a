#pragma once

#include <vector>

#include "converters/reader.hpp"
#include "kernel/shape/body.hpp"

namespace ifckernel::converters {

/// Subtracts the Body of each opening and voiding feature of a product, and of the elements that it is part of, from
/// bodies in the product's coordinates. An opening without a Body, such as one with only a Reference, cuts nothing.
void subtract_openings(Reader& reader, Entity product, std::vector<kernel::PlacedBody>& bodies);

}  // namespace ifckernel::converters
