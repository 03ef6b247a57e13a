// A projection is united with the first part of its host that it may touch, and taken out of the others. So each part
// keeps its look, and no volume is there twice.

#include "converters/projections.hpp"

#include <array>
#include "converters/items/boolean_result.hpp"
#include "converters/openings.hpp"
#include "converters/placements/object_placement.hpp"
#include "converters/representation.hpp"
#include "converters/representation_choice.hpp"
#include "converters/source_model.hpp"
#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/shape/shape_bounds.hpp"
#include "kernel/tolerances/booleans.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Part;

/// All parts, each in the coordinates that `outer` leads to.
void add_parts(const std::vector<kernel::PlacedBody>& bodies, const Transform& outer, std::vector<Part>& parts) {
  for (const kernel::PlacedBody& placed : bodies) {
    for (const Part& part : placed.body->parts)
      parts.emplace_back(part).placement = outer * placed.placement * part.placement;
  }
}

void read_projection(Reader& reader, Entity relation, Entity product, std::vector<Part>& parts) {
  const Entity projection = relation[Attr::RelatedFeatureElement].entity(Type::IfcProduct);
  if (projection == product) fail(codes::kCyclicReference, relation, "The element is its own projection.");
  std::vector<kernel::PlacedBody> bodies =
      read_bodies(reader, choose_representations(reader, projection, kBody), projection);
  if (bodies.empty()) return reader.context().debug(projection.id(), "The projection adds nothing: it has no Body.");
  subtract_openings(reader, projection, bodies);
  add_parts(bodies, read_relative_placement(reader, projection, product), parts);
  reader.context().debug(projection.id(), "The projection is united with #{}.", product.id());
}

bool may_touch(const kernel::Placed& a, const kernel::Placed& b) {
  const std::array boxes{kernel::bounds(a), kernel::bounds(b)};
  return !boxes[0] || !boxes[1] || overlap(grown(*boxes[0], tolerance::kSkin), *boxes[1]);
}

/// If there is no part for it to join, it becomes one.
void join(Reader& reader, const Part& projection, std::vector<Part>& parts) {
  const std::array<kernel::Placed, 1> tool{{{projection.shape, projection.placement}}};
  bool is_joined = false;
  for (Part& part : parts) {
    const kernel::Placed host{part.shape, part.placement};
    if (!may_touch(host, tool[0])) continue;
    reader.count_instances(reader.model().file.find(part.item), 1);
    using Operation = kernel::Boolean::Operation;
    part.shape = combine(is_joined ? Operation::subtract : Operation::unite, host, tool, part.item).shape;
    is_joined = true;
  }
  if (!is_joined) parts.push_back(projection);
}

}  // namespace

void add_projections(Reader& reader, Entity product, std::vector<kernel::PlacedBody>& bodies) {
  std::vector<Part> projections;
  for (const Entity relation : reader.model().relations.projections_of_host.of(product))
    reader.attempt(relation, [&] { read_projection(reader, relation, product, projections); });
  if (projections.empty()) return;
  std::vector<Part> parts;
  add_parts(bodies, {}, parts);
  for (const Part& projection : projections) join(reader, projection, parts);
  bodies = {{kernel::make_body(std::move(parts))}};
}

}  // namespace ifckernel::converters
