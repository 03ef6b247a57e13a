#pragma once

#include "converters/reader.hpp"
#include "kernel/shape/wire.hpp"

namespace ifckernel::converters {

/// The curves and points among a representation's items, in its coordinates and through sets and mapped items. What
/// cannot be read is reported and left out.
kernel::Wires read_representation_wires(Reader& reader, Entity representation);

/// The same for one item.
kernel::Wires read_item_wires(Reader& reader, Entity item);

/// The path must not be empty.
kernel::Wire make_wire(kernel::Path path, Entity item);

}  // namespace ifckernel::converters
