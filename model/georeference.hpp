#pragma once

#include <optional>

#include "converters/reader.hpp"
#include "ifckernel/model.hpp"

namespace ifckernel::model {

/// None if the file does not say where it lies. `project` may be none.
std::optional<Georeference> read_georeference(converters::Reader& reader, schema::Entity project,
                                              const std::vector<SpatialNode>& spatial_tree);

}  // namespace ifckernel::model
