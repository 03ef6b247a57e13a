#include "converters/product.hpp"

#include <algorithm>

#include "converters/appearance/styles.hpp"
#include "converters/openings.hpp"
#include "converters/placements/object_placement.hpp"
#include "converters/representation.hpp"
#include "kernel/math/transform.hpp"

namespace ifckernel::converters {
namespace {

using kernel::PlacedBody;

bool lacks_material(const PlacedBody& placed) {
  return std::ranges::any_of(placed.body->parts, [](const kernel::Part& part) { return !part.material; });
}

}  // namespace

std::vector<PlacedBody> read_product(Reader& reader, Entity product, std::span<const Entity> representations,
                                     Openings openings) {
  const Transform placement = read_world_placement(reader, product);
  std::vector<PlacedBody> bodies = read_bodies(reader, representations);
  if (bodies.empty()) return bodies;
  if (openings == Openings::subtracted) reader.attempt(product, [&] { subtract_openings(reader, product, bodies); });

  const kernel::MaterialPtr material =
      std::ranges::any_of(bodies, lacks_material) ? read_product_style(reader, product) : nullptr;
  for (PlacedBody& placed : bodies) {
    placed = {with_default_material(placed.body, material), placement * placed.placement};
  }
  return bodies;
}

}  // namespace ifckernel::converters
