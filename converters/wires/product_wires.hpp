#pragma once

#include <string_view>
#include "converters/reader.hpp"
#include "kernel/shape/wire.hpp"

namespace ifckernel::converters {

/// Whether a product or type has a representation besides its body that may hold curves, or is an alignment or a grid.
/// `wanted` is the identifier of the representation that is asked for.
bool may_have_wires(Reader& reader, Entity product, std::string_view wanted);

/// Its curves and points in world coordinates. For "Body", they are those of its body, axis, footprint and annotation,
/// or of all its representations if it has none of these.
kernel::Wires read_product_wires(Reader& reader, Entity product, std::string_view wanted);

}  // namespace ifckernel::converters
