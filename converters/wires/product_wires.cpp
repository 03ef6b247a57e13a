#include "converters/wires/product_wires.hpp"

#include <algorithm>
#include <vector>
#include "converters/placements/axes.hpp"
#include "converters/placements/object_placement.hpp"
#include "converters/representation_choice.hpp"
#include "converters/wires/alignment_wires.hpp"
#include "converters/wires/item_wires.hpp"
#include "schema/text.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Wires;
using schema::equal_ignoring_case;

std::vector<Entity> representations_with_wires(Reader& reader, Entity product, std::string_view wanted) {
  std::vector<Entity> chosen = choose_representations(reader, product, wanted);
  if (!equal_ignoring_case(wanted, kBody)) return chosen;
  for (const std::string_view identifier : {"Axis", "FootPrint", "Annotation"})
    std::ranges::copy(choose_representations(reader, product, identifier), std::back_inserter(chosen));
  if (!chosen.empty() || !product[Attr::Representation]) return chosen;
  for (const Value& reference : product[Attr::Representation].entity()[Attr::Representations]) {
    if (!equal_ignoring_case(identifier_of(reference.entity()), "Box")) chosen.push_back(reference.entity());
  }
  return chosen;
}

/// Whether its curves follow from its attributes, where it has no representation.
bool has_layout(Entity product, std::string_view wanted) {
  const bool is_grid = product.is(Type::IfcGrid);
  if (!is_grid && !product.is(Type::IfcAlignment)) return false;
  return equal_ignoring_case(wanted, kBody) || equal_ignoring_case(wanted, is_grid ? "FootPrint" : "Axis");
}

void add(Wires more, Wires& wires) { std::ranges::move(more, std::back_inserter(wires)); }

Wires read_grid_axes(Reader& reader, Entity grid) {
  Wires wires;
  for (const Attr direction : {Attr::UAxes, Attr::VAxes, Attr::WAxes}) {
    if (!grid[direction]) continue;
    for (const Value& axis : grid[direction])
      reader.attempt(grid, [&] { add(read_item_wires(reader, axis.entity(Type::IfcGridAxis)), wires); });
  }
  return wires;
}

/// A type's representations lie in maps, each of which has an origin of its own.
Transform origin_in_type(Reader& reader, Entity type, Entity representation) {
  if (!type[Attr::RepresentationMaps]) return {};
  for (const Value& reference : type[Attr::RepresentationMaps]) {
    const Entity map = reference.entity_if_any();
    if (map && map[Attr::MappedRepresentation].entity_if_any() == representation)
      return read_optional_axes(reader, map[Attr::MappingOrigin]);
  }
  return {};
}

Wires read_own_wires(Reader& reader, Entity product, std::string_view wanted) {
  const std::vector<Entity> representations = representations_with_wires(reader, product, wanted);
  const bool is_laid_out = has_layout(product, wanted);
  if (is_laid_out && product.is(Type::IfcAlignment)) return read_alignment_wires(reader, product, representations);
  Wires wires;
  for (const Entity representation : representations) {
    add(transformed(read_representation_wires(reader, representation), origin_in_type(reader, product, representation)),
        wires);
  }
  return is_laid_out && wires.empty() ? read_grid_axes(reader, product) : wires;
}

}  // namespace

bool may_have_wires(Reader& reader, Entity product, std::string_view wanted) {
  bool has_any = has_layout(product, wanted);
  if (!has_any)
    reader.attempt(product, [&] { has_any = !representations_with_wires(reader, product, wanted).empty(); });
  return has_any;
}

Wires read_product_wires(Reader& reader, Entity product, std::string_view wanted) {
  Wires wires = read_own_wires(reader, product, wanted);
  if (wires.empty()) return wires;
  return transformed(std::move(wires), read_world_placement(reader, product));
}

}  // namespace ifckernel::converters
