#pragma once

#include "converters/reader.hpp"
#include "kernel/shape/polyhedron.hpp"

namespace ifckernel::converters {

/// The colour of an item's IfcCurveStyle; null if it has none, or if that cannot be read, which is a warning.
kernel::MaterialPtr read_curve_style(Reader& reader, Entity item);

}  // namespace ifckernel::converters
