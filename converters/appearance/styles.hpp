#pragma once

#include <span>
#include "converters/reader.hpp"
#include "kernel/shape/polyhedron.hpp"

/// Each of these gives null where the file gives no surface style. A faulty style is a warning, and gives null too.
namespace ifckernel::converters {

/// The style of a representation item, face or shell. One without a style takes that of what it is made from: a boolean
/// result its first operand's, and a face or bounded surface its surface's.
kernel::MaterialPtr read_item_style(Reader& reader, Entity item);

/// The style of a layer that an item or a representation is on.
kernel::MaterialPtr read_layer_style(Reader& reader, EntityId assigned);

/// The style that styled items or layers give to the outside. It throws on a fault.
kernel::MaterialPtr read_style_among(Reader& reader, std::span<const Entity> holders);

/// The colouring texture that a texture map names, or else that of its item's style, or none.
Entity mapped_texture(const SourceModel& model, Entity map, Entity item);

/// Whether any face, shell or surface has a style: few files have such, and looking at every face costs time.
bool has_face_styles(const SourceModel& model);

/// Red, green, blue or opacity, clamped to 0..1.
float colour_component(double value);

}  // namespace ifckernel::converters
