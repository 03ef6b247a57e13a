#pragma once

#include <memory>
#include <span>
#include <vector>
#include "converters/reader.hpp"
#include "kernel/shape/polyhedron.hpp"

namespace ifckernel::converters {

/// Of a list of textures, the one that gives the colour, and not the bumps or the gloss; or none. The list is optional.
Entity colouring_texture(const Value& textures);

/// The first texture map that is for colour, or names no texture; or none.
Entity colouring_map(std::span<const Entity> maps);

/// The image, with the way in which it lies on a shape that lists no coordinates. Null if the image cannot be had.
std::shared_ptr<const Texture> read_mapped_texture(Reader& reader, Entity texture);

/// What a texture, which may be none, does to its coordinates.
Transform read_texture_transform(Reader& reader, Entity texture);

/// A pair of coordinates, transformed.
TexCoord read_tex_coord(const Value& pair, const Transform& transform);

/// The material, which may be null, with an image for which the coordinates are listed.
kernel::MaterialPtr with_image(const kernel::MaterialPtr& material, std::shared_ptr<const Texture> image);

}  // namespace ifckernel::converters
