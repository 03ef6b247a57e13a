#include "converters/openings.hpp"

#include <algorithm>

#include "converters/items/boolean_result.hpp"
#include "converters/placements/object_placement.hpp"
#include "converters/representation.hpp"
#include "converters/representation_choice.hpp"
#include "converters/source_model.hpp"
#include "kernel/math/transform.hpp"

namespace ifckernel::converters {
namespace {

void add_cutters(Reader& reader, Entity opening, Entity product, std::vector<kernel::Placed>& cutters) {
  const std::vector<Entity> representations = choose_representations(reader, opening, kBody);
  if (representations.empty()) return;
  const Transform placement = read_relative_placement(reader, opening, product);
  for (const kernel::PlacedBody& placed : read_bodies(reader, representations)) {
    for (const kernel::Part& part : placed.body->parts)
      cutters.push_back({part.shape, placement * placed.placement * part.placement});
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
      reader.attempt(relation, [&] {
        const Entity opening = relation[Attr::RelatedOpeningElement].entity(Type::IfcProduct);
        if (opening == host) fail(codes::kCyclicReference, relation, "The element is its own opening.");
        if (opening != product) add_cutters(reader, opening, product, cutters);
      });
    }
  }
  return cutters;
}

}  // namespace

void subtract_openings(Reader& reader, Entity product, std::vector<kernel::PlacedBody>& bodies) {
  const std::vector<kernel::Placed> cutters = read_cutters(reader, product);
  if (cutters.empty()) return;
  for (kernel::PlacedBody& placed : bodies) {
    std::vector<kernel::Part> parts = placed.body->parts;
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
