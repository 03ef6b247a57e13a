#pragma once

#include "converters/items/items.hpp"

/// The converters of items that become a kernel::Sweep.
namespace ifckernel::converters {

Shapes convert_extruded_area_solid_tapered(Reader& reader, Entity item);
Shapes convert_revolved_area_solid_tapered(Reader& reader, Entity item);

Shapes convert_swept_disk_solid(Reader& reader, Entity item);
Shapes convert_surface_curve_swept_area_solid(Reader& reader, Entity item);
Shapes convert_fixed_reference_swept_area_solid(Reader& reader, Entity item);

/// An IfcSectionedSolidHorizontal or IfcSectionedSurface.
Shapes convert_sectioned_item(Reader& reader, Entity item);
Shapes convert_sectioned_spine(Reader& reader, Entity item);

}  // namespace ifckernel::converters
