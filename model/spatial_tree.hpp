#pragma once

#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "converters/source_model.hpp"
#include "ifckernel/model.hpp"

namespace ifckernel::model {

struct SpatialTree {
  std::vector<SpatialNode> nodes;
  std::unordered_map<EntityId, std::size_t> node_of;
};

/// The projects and all spatial elements. One whose parent is missing, or is its own descendant, becomes a root.
SpatialTree read_spatial_tree(converters::Reader& reader, std::span<const schema::Entity> projects);

/// The innermost node that is or holds the product: directly, or through the whole or host that it belongs to.
std::optional<std::size_t> container_of(const converters::SourceModel& model, const SpatialTree& tree,
                                        schema::Entity product);

}  // namespace ifckernel::model
