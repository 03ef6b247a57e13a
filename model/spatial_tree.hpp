#pragma once

#include <optional>
#include <span>

#include "model/model_data.hpp"

namespace ifckernel::converters {

/// The projects and all spatial elements. One whose parent is missing, or is its own descendant, becomes a root.
SpatialTree read_spatial_tree(Reader& reader, std::span<const Entity> projects);

/// The innermost node that is or holds the product: directly, or through the whole or host that it belongs to.
std::optional<std::size_t> container_of(const ModelData& model, Entity product);

}  // namespace ifckernel::converters
