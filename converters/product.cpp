#include "converters/product.hpp"

#include "converters/openings.hpp"
#include "converters/placements/object_placement.hpp"
#include "converters/projections.hpp"
#include "converters/representation.hpp"
#include "kernel/math/transform.hpp"

namespace ifckernel::converters {

std::vector<kernel::PlacedBody> read_product(Reader& reader, Entity product, std::span<const Entity> representations,
                                             Features features) {
  const Transform placement = read_world_placement(reader, product);
  std::vector<kernel::PlacedBody> bodies = read_bodies(reader, representations, product);
  if (features != Features::ignored) add_projections(reader, product, bodies);
  if (features == Features::applied && !bodies.empty())
    reader.attempt(product, [&] { subtract_openings(reader, product, bodies); });
  for (kernel::PlacedBody& placed : bodies) placed.placement = placement * placed.placement;
  return bodies;
}

}  // namespace ifckernel::converters
