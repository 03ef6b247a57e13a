#pragma once

#include <memory>
#include <string>
#include <unordered_map>
#include <vector>
#include "converters/reader.hpp"
#include "kernel/shape/polyhedron.hpp"

namespace ifckernel::converters {

/// The styles of a material, or of a set of them.
struct MaterialLooks {
  kernel::MaterialPtr first;
  std::unordered_map<std::string, kernel::MaterialPtr> by_name;  ///< Of its constituents, layers or profiles.
};

/// For each item, the names of the shape aspects that hold it.
using AspectNames = std::unordered_map<EntityId, std::vector<std::string>>;

/// How the items of one product look if they have no style. Each call gives null where the file says nothing, and for
/// a fault, which is a warning.
class DefaultLooks {
 public:
  /// Nothing is read until it is asked for.
  DefaultLooks(Reader& reader, Entity product) : reader_(reader), product_(product) {}

  /// That of the constituent, layer or profile which is named like a shape aspect of the item.
  kernel::MaterialPtr of_aspect(EntityId item);

  /// That of the first styled material of the product, or else of its type.
  kernel::MaterialPtr of_material() { return looks().first; }

 private:
  const MaterialLooks& looks();

  Reader& reader_;
  Entity product_;
  std::shared_ptr<const MaterialLooks> looks_;
};

}  // namespace ifckernel::converters
