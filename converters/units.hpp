#pragma once

#include "converters/reader.hpp"

namespace ifckernel::converters {

/// The units that the project declares; metres and radians where it declares none. `project` may be none.
Units read_units(const schema::File& file, Entity project, kernel::Context& context);

}  // namespace ifckernel::converters
