#pragma once

#include <span>
#include "converters/reader.hpp"
#include "kernel/shape/polyhedron.hpp"

namespace ifckernel::converters {

/// Whether the file has any IfcTextureMap: few do, and looking at every face costs time.
bool has_face_texture_maps(const SourceModel& model);

/// Gives the faces of a polyhedron that has been read from `item` the coordinates and images of their IfcTextureMaps.
/// `faces` has the entity of each. A faulty map is a warning, and is left out.
void apply_face_texture_maps(Reader& reader, Entity item, std::span<const Entity> faces,
                             kernel::Polyhedron& polyhedron);

}  // namespace ifckernel::converters
