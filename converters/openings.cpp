#include "converters/openings.hpp"

#include <algorithm>
#include <optional>
#include <span>

#include "converters/items/boolean_result.hpp"
#include "converters/placements/object_placement.hpp"
#include "converters/representation.hpp"
#include "converters/representation_choice.hpp"
#include "converters/source_model.hpp"
#include "kernel/math/box_tree.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/repair/split_shells.hpp"
#include "kernel/shape/shape_bounds.hpp"
#include "kernel/tolerances/booleans.hpp"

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
  for (const kernel::PlacedBody& placed : read_bodies(reader, representations, {})) {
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

/// Finds the cutters that may reach a part, so that many parts with many openings do not cost their product.
class CutterIndex {
 public:
  explicit CutterIndex(std::span<const kernel::Placed> cutters) : cutters_(cutters), is_used_(cutters.size()) {
    std::vector<Box> boxes;
    for (kernel::Index i = 0; i < cutters.size(); ++i) {
      const std::optional<Box> box = kernel::bounds(cutters[i]);
      (box ? bounded_ : unbounded_).push_back(i);
      if (box) boxes.push_back(*box);
    }
    tree_ = kernel::BoxTree(boxes);
  }

  /// In their given order.
  std::vector<kernel::Placed> cutters_near(const kernel::Placed& part) {
    std::vector<kernel::Index> found = unbounded_;
    if (const std::optional<Box> box = kernel::bounds(part)) {
      tree_.for_each_overlap(grown(*box, tolerance::kSkin), [&](kernel::Index i) { found.push_back(bounded_[i]); });
    } else {
      found.insert(found.end(), bounded_.begin(), bounded_.end());
    }
    std::ranges::sort(found);
    std::vector<kernel::Placed> result;
    for (const kernel::Index i : found) {
      result.push_back(cutters_[i]);
      is_used_[i] = true;
    }
    return result;
  }

  void log_unused(const kernel::Context& context) const {
    for (std::size_t i = 0; i < cutters_.size(); ++i) {
      if (is_used_[i]) continue;
      context.debug(cutters_[i].shape->source, "The cutter lies outside its host's box, and cuts nothing.");
    }
  }

 private:
  std::span<const kernel::Placed> cutters_;
  std::vector<kernel::Index> bounded_;  ///< For each box of the tree, its cutter.
  std::vector<kernel::Index> unbounded_;
  std::vector<bool> is_used_;
  kernel::BoxTree tree_;
};

}  // namespace

void subtract_openings(Reader& reader, Entity product, std::vector<kernel::PlacedBody>& bodies) {
  const std::vector<kernel::Placed> cutters = read_cutters(reader, product);
  if (cutters.empty()) return;
  // For a lone part, the boolean's own test of boxes is enough.
  std::optional<CutterIndex> index;
  if (bodies.size() > 1 || bodies.front().body->parts.size() > 1) index.emplace(cutters);
  for (kernel::PlacedBody& placed : bodies) {
    std::vector<kernel::Part> parts = kernel::join_split_shells(placed.body->parts, reader.context());
    for (kernel::Part& part : parts) {
      const kernel::Placed host{part.shape, placed.placement * part.placement};
      const std::vector<kernel::Placed> nearby = index ? index->cutters_near(host) : cutters;
      if (nearby.empty()) continue;
      reader.count_instances(product, nearby.size());
      const kernel::Placed cut = subtract(host, nearby, part.item, reader.context());
      part.shape = cut.shape;
      part.placement = part.placement * cut.placement;
    }
    placed.body = kernel::make_body(std::move(parts));
  }
  if (index) index->log_unused(reader.context());
}

}  // namespace ifckernel::converters
