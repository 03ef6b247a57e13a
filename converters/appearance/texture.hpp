#pragma once

#include <memory>

#include "converters/reader.hpp"
#include "ifckernel/mesh.hpp"

namespace ifckernel::converters {

/// An image, blob or pixel texture as PNG or JPEG; null, with a warning, if it cannot be had. A URL is never fetched,
/// and a path is read only from inside the model's folder or archive.
std::shared_ptr<const Texture> read_texture(Reader& reader, Entity texture);

}  // namespace ifckernel::converters
