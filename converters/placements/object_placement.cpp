#include "converters/placements/object_placement.hpp"

#include <bit>
#include <utility>

#include "converters/alignment/linear_placement.hpp"
#include "converters/caches.hpp"
#include "converters/placements/axes.hpp"
#include "converters/placements/grid_placement.hpp"
#include "converters/source_model.hpp"

namespace ifckernel::converters {
namespace {

Entity optional_placement(const Value& reference) {
  return reference ? reference.entity(Type::IfcObjectPlacement) : Entity();
}

/// The placement that this one is relative to, or none.
Entity parent_of(const Reader& reader, Entity placement) {
  if (placement.is(Type::IfcGridPlacement)) {
    if (const Entity grid = grid_of(reader, placement)) return optional_placement(grid[Attr::ObjectPlacement]);
  }
  const Value parent = placement[Attr::PlacementRelTo];
  // IFC4X1 gives this name to the curve of a linear placement.
  if (!placement.is(Type::IfcLinearPlacement) || (parent && !parent.entity().is(Type::IfcCurve)))
    return optional_placement(parent);
  const Entity alignment = alignment_of(reader, placement);
  const Entity of_alignment = alignment ? optional_placement(alignment[Attr::ObjectPlacement]) : Entity();
  return of_alignment == placement ? Entity() : of_alignment;
}

/// From a placement's coordinates to those of its parent.
Transform read_step(Reader& reader, Entity placement) {
  if (placement.is(Type::IfcLocalPlacement)) return read_axes(reader, placement[Attr::RelativePlacement]);
  if (placement.is(Type::IfcGridPlacement)) return read_grid_placement(reader, placement);
  if (placement.is(Type::IfcLinearPlacement)) return read_linear_placement(reader, placement);
  fail_unsupported(placement, "a placement");
}

/// A placement and its ancestors, up to but without the first for which `stop` holds. Chains may be of any length.
std::vector<Entity> chain_from(const Reader& reader, Entity placement, const auto& stop) {
  std::vector<Entity> chain;
  for (; placement && !stop(placement); placement = parent_of(reader, placement)) {
    // Brent's cycle detection: a cycle comes back to the entry at the latest power of two.
    if (!chain.empty() && chain[std::bit_floor(chain.size()) - 1] == placement) {
      fail(codes::kCyclicReference, placement, "The placement is relative to itself.");
    }
    chain.push_back(placement);
  }
  return chain;
}

Transform compose(Reader& reader, const std::vector<Entity>& chain) {
  Transform result;
  for (std::size_t i = chain.size(); i-- > 0;) result = result * read_step(reader, chain[i]);
  return result;
}

}  // namespace

Transform read_world_placement(Reader& reader, Entity product) {
  Caches& caches = *reader.model().caches;
  Transform world;
  const auto is_known = [&](Entity placement) {
    const std::optional<Transform> known = caches.placements.find(placement.id());
    if (known) world = *known;
    return known.has_value();
  };
  const std::vector<Entity> chain = chain_from(reader, optional_placement(product[Attr::ObjectPlacement]), is_known);

  kernel::Context own = reader.context().branch();
  Reader step_reader(reader.model(), own);
  for (std::size_t i = chain.size(); i-- > 0;) {
    world = world * read_step(step_reader, chain[i]);
    // One with findings is read again by each of its users, so that they all hear of them.
    if (i > 0 && own.findings().empty()) caches.placements.insert(chain[i].id(), world);
  }
  reader.context().report(own.findings());
  return world;
}

Transform read_relative_placement(Reader& reader, Entity product, Entity frame) {
  const Entity base = optional_placement(frame[Attr::ObjectPlacement]);
  bool builds_on_base = false;
  const auto is_base = [&](Entity placement) { return builds_on_base = placement == base; };
  std::vector<Entity> chain = chain_from(reader, optional_placement(product[Attr::ObjectPlacement]), is_base);
  if (builds_on_base) return compose(reader, chain);

  std::vector<Entity> base_chain = chain_from(reader, base, [](Entity /*placement*/) { return false; });
  while (!chain.empty() && !base_chain.empty() && chain.back() == base_chain.back()) {
    chain.pop_back();
    base_chain.pop_back();
  }
  // Origins are subtracted before anything is turned: two that lie far out but close together lose nothing.
  Transform from = compose(reader, chain);
  Transform to = compose(reader, base_chain);
  from.origin -= std::exchange(to.origin, {});
  return inverse(to) * from;
}

}  // namespace ifckernel::converters
