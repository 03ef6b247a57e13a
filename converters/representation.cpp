// Reads representations into bodies. The items of one representation or map are one body, which is read once and used
// by every mapped item that names it. Mapped items are expanded afterwards, depth first, with their transforms
// multiplied and the innermost style taken.

#include "converters/representation.hpp"

#include <algorithm>
#include <utility>

#include "converters/appearance/styles.hpp"
#include "converters/caches.hpp"
#include "converters/items/boolean_result.hpp"
#include "converters/items/items.hpp"
#include "converters/placements/axes.hpp"
#include "converters/representation_choice.hpp"
#include "converters/source_model.hpp"
#include "kernel/tolerances/reading.hpp"
#include "schema/text.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Part;
using kernel::PlacedBody;

std::vector<Part> parts_of(Reader& reader, Entity item, const Shapes& shapes) {
  if (std::ranges::any_of(shapes, is_half_space)) fail_unsupported(item, "a shape of its own, since it is unbounded");
  const kernel::MaterialPtr material = shapes.empty() ? nullptr : read_item_style(reader, item);
  std::vector<Part> parts;
  for (const kernel::Placed& shape : shapes) parts.push_back({shape.shape, shape.placement, material, item.id()});
  return parts;
}

std::vector<Part> read_parts(Reader& reader, Entity item) {
  std::vector<Part> parts;
  reader.attempt(item, [&] { parts = parts_of(reader, item, convert_item(reader, item)); });
  return parts;
}

/// A lone part gives its placement to the body, so that equal shapes make equal bodies. Several parts keep theirs, but
/// are moved to the origin together if they lie far out.
PlacedBody make_placed_body(std::vector<Part> parts) {
  if (parts.empty()) return {};
  Transform placement;
  if (parts.size() == 1) {
    std::swap(placement, parts.front().placement);
  } else if (norm(parts.front().placement.origin) > tolerance::kFarFromOrigin) {
    placement.origin = parts.front().placement.origin;
    for (Part& part : parts) part.placement.origin -= placement.origin;
  }
  return {kernel::make_body(std::move(parts)), placement};
}

class ContentReader {
 public:
  explicit ContentReader(Reader& reader) : reader_(reader), caches_(*reader.model().caches) {}

  void add_representation(Entity representation) {
    for (const Value& item : representation[Attr::Items]) {
      reader_.attempt(representation, [&] { add_item(item.entity(Type::IfcRepresentationItem), representation); });
    }
  }

  /// `user` is the representation, or else the item itself.
  void add_item(Entity item, Entity user) {
    reader_.context().checkpoint();
    if (reader_.context().logs(LogLevel::trace))
      reader_.context().trace(item.id(), "The item is an {}.", item.type_name());
    if (item.is(Type::IfcMappedItem)) {
      const Value target = item[Attr::MappingTarget];
      uses_.push_back({item, item[Attr::MappingSource].entity(Type::IfcRepresentationMap),
                       read_operator(reader_, target), read_item_style(reader_, item)});
    } else if (item.is(Type::IfcBoundedCurve) && schema::equal_ignoring_case(identifier_of(user), kReference)) {
      add_parts(parts_of(reader_, item, convert_curve_as_sheet(reader_, item)), item);
    } else {
      add_parts(*caches_.items.get(reader_, item, caches_.sharing.is_shared(item, user), read_parts), item);
    }
  }

  RepresentationContent finish(const Transform& origin = {}) {
    if (without_surface_ && !reader_.context().has_errors()) {
      reader_.context().note(codes::kNoSurface, without_surface_.id(),
                             "Curves, points and text have no surface, and are left out.");
    }
    return {make_placed_body(std::move(parts_)), std::move(uses_), origin};
  }

 private:
  void add_parts(const std::vector<Part>& parts, Entity item) {
    if (parts.empty() && !without_surface_) without_surface_ = item;
    parts_.insert(parts_.end(), parts.begin(), parts.end());
  }

  Reader& reader_;
  Caches& caches_;
  std::vector<Part> parts_;
  std::vector<MapUse> uses_;
  Entity without_surface_;  ///< The first such item.
};

RepresentationContent read_map(Reader& reader, Entity map) {
  ContentReader content(reader);
  Transform origin;
  reader.attempt(map, [&] {
    origin = read_optional_axes(reader, map[Attr::MappingOrigin]);
    content.add_representation(map[Attr::MappedRepresentation].entity(Type::IfcRepresentation));
  });
  return content.finish(origin);
}

/// What a mapped item inherits from those that it lies within.
struct Surroundings {
  Transform placement;
  kernel::MaterialPtr material;
  bool is_repeated = false;
};

void expand(Reader& reader, const MapUse& use, const Surroundings& outer, std::vector<PlacedBody>& bodies) {
  const Reader::Visit visit = reader.visit(use.map);
  reader.context().trace(use.item.id(), "The IfcMappedItem places the map #{}.", use.map.id());
  const SourceModel& model = reader.model();
  const bool is_repeated = outer.is_repeated || model.relations.mapped_items.of(use.map).size() > 1;
  const auto content = model.caches->maps.get(reader, use.map, is_repeated, read_map);
  const Surroundings inner{outer.placement * use.target * content->origin, use.material ? use.material : outer.material,
                           is_repeated};
  const double size = std::cbrt(std::abs(determinant(inner.placement)));
  const bool is_in_range =
      size >= tolerance::kLeastScale && greatest_stretch(inner.placement) <= 1 / tolerance::kLeastScale;
  if (!is_in_range) {
    fail(codes::kInvalidValue, use.item, "The scales of the mapped items multiply out of all range.");
  }
  if (const kernel::BodyPtr& body = content->own.body) {
    reader.count_instances(use.item, body->parts.size());
    bodies.push_back({with_default_material(body, inner.material), inner.placement * content->own.placement});
  }
  for (const MapUse& nested : content->uses) expand(reader, nested, inner, bodies);
}

std::vector<PlacedBody> expand(Reader& reader, const RepresentationContent& content) {
  std::vector<PlacedBody> bodies;
  if (content.own.body) bodies.push_back(content.own);
  for (const MapUse& use : content.uses) {
    const std::size_t before = bodies.size();
    if (!reader.attempt(use.item, [&] { expand(reader, use, {}, bodies); })) bodies.resize(before);
  }
  return bodies;
}

}  // namespace

std::vector<PlacedBody> read_bodies(Reader& reader, std::span<const Entity> representations) {
  ContentReader content(reader);
  for (const Entity representation : representations) {
    reader.attempt(representation, [&] { content.add_representation(representation); });
  }
  return expand(reader, content.finish());
}

std::vector<PlacedBody> read_item_bodies(Reader& reader, Entity item) {
  ContentReader content(reader);
  content.add_item(item, item);
  return expand(reader, content.finish());
}

kernel::BodyPtr with_default_material(const kernel::BodyPtr& body, const kernel::MaterialPtr& material) {
  if (!material || std::ranges::all_of(body->parts, [](const Part& part) { return part.material != nullptr; }))
    return body;
  std::vector<Part> parts = body->parts;
  for (Part& part : parts) part.material = part.material ? part.material : material;
  return kernel::make_body(std::move(parts));
}

}  // namespace ifckernel::converters
