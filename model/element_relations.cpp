#include <algorithm>
#include "converters/representation_choice.hpp"
#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"
#include "model/coordinates.hpp"
#include "model/labels.hpp"

namespace ifckernel {
namespace {

using detail::ElementSource;
using schema::Attr;
using schema::Entity;
using schema::Type;

/// A product as an element, with the representation, features and placing of another.
Element element_like(const ElementSource& other, Entity product) {
  const detail::ModelData& data = *other.model;
  kernel::Context context;
  converters::Reader reader(data.source, context);
  ElementSource source{.model = other.model,
                       .entity = product,
                       .representations = converters::choose_representations(reader, product, other.wanted),
                       .features = other.features,
                       .global_id = model::text_if_readable(product, Attr::GlobalId),
                       .name = model::text_if_readable(product, Attr::Name),
                       .container = model::container_of(data.source, data.spatial_tree, product),
                       .findings = context.findings(),
                       .wanted = other.wanted,
                       .transform = other.transform};
  return Element(std::make_shared<const ElementSource>(std::move(source)));
}

bool is_product(const ElementSource& source) { return !source.solid && !source.is_item; }

/// What is damaged is left out here, and reported when it is built.
void if_readable(const std::function<void()>& read) {
  try {
    read();
  } catch (const schema::ReadError&) {
    return;
  }
}

}  // namespace

std::optional<Element> Model::find(std::string_view global_id, std::string_view representation) const {
  const auto& products = data_->products_by_global_id.get([&] {
    std::unordered_map<std::string, Entity> table;
    for (const Entity product : data_->file.instances(Type::IfcProduct))
      table.try_emplace(model::text_if_readable(product, Attr::GlobalId), product);
    table.erase("");
    return table;
  });
  const auto found = products.find(std::string(global_id));
  if (found == products.end()) return std::nullopt;
  using converters::Features;
  return element_like({.model = data_,
                       .features = converters::names_body(representation) ? Features::applied : Features::ignored,
                       .wanted = std::string(representation)},
                      found->second);
}

std::optional<Transform> Element::placement() const {
  if (!is_product(*source_)) return source_->transform;
  const std::optional<Transform> own = model::placement_of(*source_->model, source_->entity);
  return own ? std::optional(source_->transform * *own) : std::nullopt;
}

std::vector<Representation> Element::representations() const {
  std::vector<Representation> all;
  if (!is_product(*source_)) return all;
  const auto add = [&](const schema::Value& reference) {
    if_readable([&] {
      const Entity entity = reference.entity(Type::IfcRepresentation);
      all.push_back(
          {entity.id(), converters::identifier_of(entity), model::text_if_readable(entity, Attr::RepresentationType)});
    });
  };
  if_readable([&] {
    if (const schema::Value maps = source_->entity[Attr::RepresentationMaps]) {
      for (const schema::Value& map : maps) add(map.entity()[Attr::MappedRepresentation]);
    } else if (const schema::Value shape = source_->entity[Attr::Representation]) {
      for (const schema::Value& reference : shape.entity()[Attr::Representations]) add(reference);
    }
  });
  return all;
}

std::vector<Element> Element::openings() const {
  std::vector<Element> all;
  if (!is_product(*source_)) return all;
  for (const Entity relation : source_->model->source.relations.voids_of_host.of(source_->entity))
    if_readable(
        [&] { all.push_back(element_like(*source_, relation[Attr::RelatedOpeningElement].entity(Type::IfcProduct))); });
  return all;
}

std::optional<Element> Element::parent() const {
  if (!is_product(*source_)) return std::nullopt;
  const converters::Relations& relations = source_->model->source.relations;
  for (const schema::Inverse* inverse :
       {&relations.aggregations, &relations.nestings, &relations.voids_of_opening, &relations.hosts_of_projection,
        &relations.adherences, &relations.containments}) {
    const Entity whole = inverse->across(source_->entity);
    if (whole && whole.is(Type::IfcProduct)) return element_like(*source_, whole);
  }
  return std::nullopt;
}

std::vector<Element> Element::parts() const {
  std::vector<Element> all;
  if (!is_product(*source_)) return all;
  for (const Entity relation : source_->model->aggregations_of_whole.of(source_->entity)) {
    if_readable([&] {
      for (const schema::Value& part : relation[Attr::RelatedObjects])
        if_readable([&] { all.push_back(element_like(*source_, part.entity(Type::IfcProduct))); });
    });
  }
  std::ranges::sort(all, {}, &Element::id);
  return all;
}

Result<Box> Element::box(const MeshOptions& options) const {
  Result<Mesh> built = mesh(options);
  if (!built) return {{}, std::move(built.diagnostics)};
  Box around;
  for (const Vec3& position : built->positions) extend(around, position);
  return {around, std::move(built.diagnostics)};
}

}  // namespace ifckernel
