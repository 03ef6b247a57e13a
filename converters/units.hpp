#pragma once

#include "converters/reader.hpp"

namespace ifckernel::converters {

/// The size of a unit in the SI unit that it is defined by.
double si_factor(Entity named, const Limits& limits);

/// The units that the project declares; metres and radians where it declares none. `project` may be none.
Units read_units(const schema::File& file, Entity project, kernel::Context& context);

}  // namespace ifckernel::converters
