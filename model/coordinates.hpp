#pragma once

#include <span>
#include <vector>
#include "ifckernel/model.hpp"
#include "model/model_data.hpp"

namespace ifckernel::model {

/// From a product's own coordinates to the world's; none if that cannot be read.
std::optional<Transform> placement_of(const detail::ModelData& data, schema::Entity product);

/// From a model's world coordinates to those of its map, site or building; the identity for any others. `elements` are
/// its selected ones. Throws Error if it has no such coordinates.
Transform to_coordinates(Coordinates coordinates, const Model& model, std::span<const Element> elements,
                         std::vector<Diagnostic>& diagnostics);

/// From world coordinates to an element's own. The identity if its placement cannot be read, which building it reports.
Transform to_own_coordinates(const Element& element);

}  // namespace ifckernel::model
