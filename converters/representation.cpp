// Reads representations into bodies. The items of one representation or map are one body, which is read once and used
// by every mapped item that names it. Mapped items are expanded afterwards, depth first, with their transforms
// multiplied and the innermost style taken.

#include "converters/representation.hpp"

#include <algorithm>
#include <utility>

#include "converters/appearance/default_looks.hpp"
#include "converters/appearance/styles.hpp"
#include "converters/caches.hpp"
#include "converters/items/items.hpp"
#include "converters/placements/axes.hpp"
#include "converters/representation_choice.hpp"
#include "converters/source_model.hpp"
#include "kernel/shape/shape_bounds.hpp"
#include "kernel/tolerances/reading.hpp"
#include "schema/text.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Part;
using kernel::PlacedBody;

std::vector<Part> parts_of(Reader& reader, Entity item, const Shapes& shapes) {
  if (std::ranges::any_of(shapes, kernel::is_unbounded))
    fail_unsupported(item, "a shape of its own, since it is unbounded");
  const kernel::MaterialPtr material = shapes.empty() ? nullptr : read_item_style(reader, item);
  std::vector<Part> parts;
  for (const kernel::Placed& shape : shapes) {
    // Each member of a set is the source of its shapes, and may have a style of its own.
    const Entity member = item.is(Type::IfcGeometricSet) ? reader.model().file.find(shape.shape->source) : Entity();
    const kernel::MaterialPtr own = member ? read_item_style(reader, member) : nullptr;
    parts.push_back({shape.shape, shape.placement, own ? own : material, item.id()});
  }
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
    if (!layer_) layer_ = read_layer_style(reader_, representation.id());
    const Value items = representation[Attr::Items];
    std::vector<ReadItem> ahead = read_ahead(items, representation);
    for (std::size_t i = 0; const Value& item : items) {
      ReadItem* read = i < ahead.size() && ahead[i].parts ? &ahead[i] : nullptr;
      ++i;
      reader_.attempt(representation, [&] {
        if (read == nullptr) return add_item(item.entity(Type::IfcRepresentationItem), representation);
        reader_.context().report(read->findings);
        add_parts(*read->parts, read->item);
      });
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
      add_parts(*parts_of_item(reader_, item, user), item);
    }
  }

  RepresentationContent finish(const Transform& origin = {}) {
    if (without_surface_ && !reader_.context().has_errors()) {
      reader_.context().note(
          codes::kNoSurface, without_surface_.id(),
          "Curves, points and text have no surface, and are left out. --curves converts curves and points.");
    }
    return {make_placed_body(std::move(parts_)), std::move(uses_), origin, layer_};
  }

 private:
  struct ReadItem {
    Entity item;
    std::shared_ptr<const std::vector<Part>> parts{};  ///< Null if it is left to `add_item`.
    std::vector<kernel::Finding> findings{};
  };

  std::shared_ptr<const std::vector<Part>> parts_of_item(Reader& reader, Entity item, Entity user) const {
    return caches_.items.get(reader, item, caches_.sharing.is_shared(item, user), read_parts);
  }

  /// The plain items, side by side. None if the list has a fault, which reading it in order then reports.
  std::vector<ReadItem> read_ahead(const Value& items, Entity user) {
    std::vector<ReadItem> ahead;
    kernel::Context& context = reader_.context();
    if (!context.has_helpers()) return ahead;
    try {
      for (const Value& item : items) ahead.push_back({item.entity(Type::IfcRepresentationItem)});
    } catch (const schema::ReadError&) {
      return {};
    }
    const auto is_plain = [](const ReadItem& read) {
      return !read.item.is(Type::IfcMappedItem) && !read.item.is(Type::IfcBoundedCurve);
    };
    if (std::ranges::count_if(ahead, is_plain) < 2) return {};
    context.for_each(ahead.size(), [&](std::size_t i, const kernel::Context& step) {
      if (!is_plain(ahead[i])) return;
      step.checkpoint();
      kernel::Context own = step.branch();
      Reader reader(reader_.model(), own);
      ahead[i].parts = parts_of_item(reader, ahead[i].item, user);
      ahead[i].findings = own.findings();
    });
    return ahead;
  }

  void add_parts(const std::vector<Part>& parts, Entity item) {
    if (parts.empty() && !without_surface_) without_surface_ = item;
    parts_.insert(parts_.end(), parts.begin(), parts.end());
  }

  Reader& reader_;
  Caches& caches_;
  std::vector<Part> parts_;
  std::vector<MapUse> uses_;
  kernel::MaterialPtr layer_;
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
  kernel::MaterialPtr style;
  kernel::MaterialPtr aspect;
  kernel::MaterialPtr layer;
  bool is_repeated = false;
};

const kernel::MaterialPtr& first_of(const kernel::MaterialPtr& preferred, const kernel::MaterialPtr& other) {
  return preferred ? preferred : other;
}

/// Follows mapped items, and gives each part that has no style the look that its surroundings decide.
class Expander {
 public:
  Expander(Reader& reader, Entity product) : reader_(reader), looks_(reader, product) {}

  std::vector<PlacedBody> run(const RepresentationContent& content) && {
    const Surroundings outermost{.layer = content.layer};
    if (content.own.body) bodies_.push_back({with_looks(content.own.body, outermost), content.own.placement});
    for (const MapUse& use : content.uses) {
      const std::size_t before = bodies_.size();
      if (!reader_.attempt(use.item, [&] { expand(use, outermost); })) bodies_.resize(before);
    }
    return std::move(bodies_);
  }

 private:
  void expand(const MapUse& use, const Surroundings& outer) {
    const Reader::Visit visit = reader_.visit(use.map);
    reader_.context().trace(use.item.id(), "The {} places the map #{}.", use.item.type_name(), use.map.id());
    const SourceModel& model = reader_.model();
    const bool is_repeated = outer.is_repeated || model.relations.mapped_items.of(use.map).size() > 1;
    const auto content = model.caches->maps.get(reader_, use.map, is_repeated, read_map, kernel::Meanwhile::help);
    Surroundings inner{
        outer.placement * use.target * content->origin, first_of(use.material, outer.style), {}, {}, is_repeated};
    if (!inner.style && (!content->uses.empty() || (content->own.body && lacks_look(*content->own.body)))) {
      inner.aspect = first_of(looks_.of_aspect(use.item.id()), outer.aspect);
      inner.layer = first_of(content->layer, first_of(read_layer_style(reader_, use.item.id()), outer.layer));
    }
    const double size = std::cbrt(std::abs(determinant(inner.placement)));
    const bool is_in_range =
        size >= tolerance::kLeastScale && greatest_stretch(inner.placement) <= 1 / tolerance::kLeastScale;
    if (!is_in_range) fail(codes::kInvalidValue, use.item, "The scales of the mapped items multiply out of all range.");
    if (const kernel::BodyPtr& body = content->own.body) {
      reader_.count_instances(use.item, body->parts.size());
      bodies_.push_back({with_looks(body, inner), inner.placement * content->own.placement});
    }
    for (const MapUse& nested : content->uses) expand(nested, inner);
  }

  static bool lacks_look(const kernel::Body& body) {
    return std::ranges::any_of(body.parts, [](const Part& part) { return !part.material; });
  }

  kernel::MaterialPtr default_look(const Part& part, const Surroundings& around) {
    if (around.style) return around.style;
    if (kernel::MaterialPtr aspect = first_of(looks_.of_aspect(part.item), around.aspect)) return aspect;
    if (kernel::MaterialPtr material = looks_.of_material()) return material;
    return first_of(read_layer_style(reader_, part.item), around.layer);
  }

  kernel::BodyPtr with_looks(const kernel::BodyPtr& body, const Surroundings& around) {
    std::vector<Part> parts;  // Copied only once one changes.
    for (std::size_t i = 0; i < body->parts.size(); ++i) {
      kernel::MaterialPtr look = body->parts[i].material ? nullptr : default_look(body->parts[i], around);
      if (!look) continue;
      if (parts.empty()) parts = body->parts;
      parts[i].material = std::move(look);
    }
    return parts.empty() ? body : kernel::make_body(std::move(parts));
  }

  Reader& reader_;
  DefaultLooks looks_;
  std::vector<PlacedBody> bodies_;
};

/// A type's representations lie in maps, each of which has an origin of its own.
RepresentationContent content_of_type(Entity type, std::span<const Entity> representations) {
  RepresentationContent content;
  for (const Value& reference : type[Attr::RepresentationMaps]) {
    const Entity map = reference.entity_if_any();
    if (map && std::ranges::count(representations, map[Attr::MappedRepresentation].entity_if_any()) > 0)
      content.uses.push_back({type, map, {}, nullptr});
  }
  return content;
}

}  // namespace

std::vector<PlacedBody> read_bodies(Reader& reader, std::span<const Entity> representations, Entity product) {
  if (product && product.is(Type::IfcTypeProduct))
    return Expander(reader, product).run(content_of_type(product, representations));
  ContentReader content(reader);
  for (const Entity representation : representations) {
    reader.attempt(representation, [&] { content.add_representation(representation); });
  }
  return Expander(reader, product).run(content.finish());
}

std::vector<PlacedBody> read_item_bodies(Reader& reader, Entity item) {
  ContentReader content(reader);
  content.add_item(item, item);
  return Expander(reader, {}).run(content.finish());
}

}  // namespace ifckernel::converters
