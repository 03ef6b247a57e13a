#pragma once

#include <span>
#include <vector>

#include "converters/reader.hpp"
#include "kernel/shape/body.hpp"

namespace ifckernel::converters {

/// An IfcMappedItem, not yet followed.
struct MapUse {
  Entity item;
  Entity map;
  Transform target;
  kernel::MaterialPtr material;
};

/// What representations hold directly. Mapped items are only listed, so that reading one map never waits for another.
struct RepresentationContent {
  kernel::PlacedBody own;  ///< The other items; the body is null if there are none.
  std::vector<MapUse> uses;
  Transform origin;           ///< Of a map: its MappingOrigin.
  kernel::MaterialPtr layer;  ///< The style of the representation's layer.
};

/// The bodies of the representations of a product or type, in its coordinates and with its looks: one for its own items
/// and one for each use of a map. Without a product, only the items' own styles and layers count.
std::vector<kernel::PlacedBody> read_bodies(Reader& reader, std::span<const Entity> representations, Entity product);

/// The same for a lone item.
std::vector<kernel::PlacedBody> read_item_bodies(Reader& reader, Entity item);

}  // namespace ifckernel::converters
