#pragma once

#include "converters/reader.hpp"
#include "ifckernel/geometry.hpp"

namespace ifckernel::converters {

/// The IfcGrid whose axes an IfcGridPlacement names, or none.
Entity grid_of(const Reader& reader, Entity placement);

/// From the coordinates of an IfcGridPlacement to those of its grid.
Transform read_grid_placement(Reader& reader, Entity placement);

}  // namespace ifckernel::converters
