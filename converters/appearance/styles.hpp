#pragma once

#include "converters/reader.hpp"
#include "kernel/shape/polyhedron.hpp"

/// Each of these gives null where the file gives no surface style. A faulty style is a warning, and gives null too.
namespace ifckernel::converters {

/// The style of a representation item, face or shell. A boolean result without one takes its first operand's.
kernel::MaterialPtr read_item_style(Reader& reader, Entity item);

/// The style of the first styled material of a product, or else of its type.
kernel::MaterialPtr read_product_style(Reader& reader, Entity product);

/// The first texture of an item's style, or none.
Entity style_texture(const SourceModel& model, Entity item);

/// Whether any face or shell has a style: few files have such, and looking at every face costs time.
bool has_face_styles(const SourceModel& model);

/// Red, green, blue or opacity, clamped to 0..1.
float colour_component(double value);

}  // namespace ifckernel::converters
