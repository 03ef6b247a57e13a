#include "converters/openings.hpp"

#include <algorithm>

#include "converters/items/boolean_result.hpp"
#include "converters/placements/object_placement.hpp"
#include "converters/representation.hpp"
#include "converters/representation_choice.hpp"
#include "converters/source_model.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/repair/split_shells.hpp"

namespace ifckernel::converters {
namespace {

void add_cutters(Reader& reader, Entity opening, Entity host, Entity product, std::vector<kernel::Placed>& cutters) {
  const kernel::Context& context = reader.context();
  const std::vector<Entity> representations = choose_representations(reader, opening, kBody);
  if (representations.empty()) {
    context.debug(opening.id(), "The opening cuts nothing: it has no Body representation.");
    return;
  }
  const Transform placement = read_relative_placement(reader, opening, product);
  const std::size_t before = cutters.size();
  for (const kernel::PlacedBody& placed : read_bodies(reader, representations)) {
    for (const kernel::Part& part : kernel::join_split_shells(placed.body->parts, reader.context()))
      cutters.push_back({part.shape, placement * placed.placement * part.placement});
  }
  const std::size_t count = cutters.size() - before;
  if (count == 0) {
    context.debug(opening.id(), "The opening cuts nothing: no item of its Body gives a shape.");
    return;
  }
  context.debug(opening.id(), "The opening of #{} is subtracted, as {} {}.", host.id(), count,
                count == 1 ? "shape" : "shapes");
}

/// `host` is the product, or an element that it is part of.
void add_opening(Reader& reader, Entity relation, Entity host, Entity product, std::vector<kernel::Placed>& cutters) {
  Entity opening;
  const bool is_read = reader.attempt(relation, [&] {
    opening = relation[Attr::RelatedOpeningElement].entity(Type::IfcProduct);
    if (opening == host) fail(codes::kCyclicReference, relation, "The element is its own opening.");
    if (opening != product) add_cutters(reader, opening, host, product, cutters);
  });
  if (!is_read) {
    reader.context().debug(opening ? opening.id() : relation.id(), "The opening cuts nothing: it cannot be read.");
  } else if (opening == product) {
    reader.context().debug(opening.id(), "The opening cuts nothing: it is the element that is being built.");
  }
}

std::vector<kernel::Placed> read_cutters(Reader& reader, Entity product) {
  const SourceModel& model = reader.model();
  std::vector<kernel::Placed> cutters;
  std::vector<Entity> hosts;
  for (Entity host = product; host && std::ranges::count(hosts, host) == 0;
       host = model.relations.aggregations.across(host)) {
    if (host != product && !host.is(Type::IfcElement)) break;
    hosts.push_back(host);
    kernel::enforce_limit("reference_depth", reader.limits().reference_depth, hosts.size(), host.id());
    for (const Entity relation : model.relations.voids_of_host.of(host)) {
      add_opening(reader, relation, host, product, cutters);
    }
  }
  return cutters;
}

}  // namespace

void subtract_openings(Reader& reader, Entity product, std::vector<kernel::PlacedBody>& bodies) {
  const std::vector<kernel::Placed> cutters = read_cutters(reader, product);
  if (cutters.empty()) return;
  for (kernel::PlacedBody& placed : bodies) {
    std::vector<kernel::Part> parts = kernel::join_split_shells(placed.body->parts, reader.context());
    reader.count_instances(product, parts.size() * cutters.size());
    for (kernel::Part& part : parts) {
      part.shape = combine(kernel::Boolean::Operation::subtract, {part.shape, placed.placement * part.placement},
                           cutters, part.item)
                       .shape;
    }
    placed.body = kernel::make_body(std::move(parts));
  }
}

}  // namespace ifckernel::converters
