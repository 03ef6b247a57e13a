#include "model/spatial_tree.hpp"

#include <algorithm>
#include <unordered_set>

namespace ifckernel::model {
namespace {

using converters::Reader;
using converters::Relations;
using converters::SourceModel;
using schema::Attr;
using schema::Entity;
using schema::Type;

Entity parent_of(const SourceModel& model, Entity child) {
  const Relations& relations = model.relations;
  for (const schema::Inverse* relation : {&relations.containments, &relations.aggregations, &relations.voids_of_opening,
                                          &relations.nestings, &relations.hosts_of_projection, &relations.adherences}) {
    if (const Entity parent = relation->across(child)) return parent;
  }
  return {};
}

void add_node(Reader& reader, SpatialTree& tree, Entity entity, Entity parent) {
  reader.model().file.source().release_now_and_then(tree.nodes.size());
  SpatialNode node{.id = entity.id(), .type = std::string(entity.type_name())};
  const auto read_names = [&] {
    node.global_id = entity[Attr::GlobalId].text();
    node.name = entity[Attr::Name].text();
  };
  reader.attempt(entity, read_names, Severity::warning);
  if (parent && tree.node_of.contains(parent.id())) node.parent = tree.node_of.at(parent.id());
  tree.node_of.emplace(entity.id(), tree.nodes.size());
  tree.nodes.push_back(std::move(node));
}

}  // namespace

SpatialTree read_spatial_tree(Reader& reader, std::span<const Entity> projects) {
  const SourceModel& model = reader.model();
  const bool has_spatial_element = model.file.version() != schema::Version::IFC2X3;
  const Type spatial = has_spatial_element ? Type::IfcSpatialElement : Type::IfcSpatialStructureElement;
  SpatialTree tree;
  std::unordered_set<EntityId> seen;
  for (const Entity project : projects) {
    if (seen.insert(project.id()).second) add_node(reader, tree, project, {});
  }
  for (Entity entity : model.file.instances(spatial)) {
    std::vector<std::pair<Entity, Entity>> unlisted;  // Children and their parents, going up.
    while (entity && entity.is(spatial) && seen.insert(entity.id()).second) {
      const Entity whole = model.relations.aggregations.across(entity);
      entity = unlisted.emplace_back(entity, whole ? whole : parent_of(model, entity)).second;
    }
    std::ranges::reverse(unlisted);
    for (const auto& [child, parent] : unlisted) add_node(reader, tree, child, parent);
  }
  return tree;
}

std::optional<std::size_t> container_of(const SourceModel& model, const SpatialTree& tree, Entity product) {
  const auto& node_of = tree.node_of;
  for (std::uint64_t depth = 0; product && depth < model.file.limits().reference_depth; ++depth) {
    if (const auto found = node_of.find(product.id()); found != node_of.end()) return found->second;
    product = parent_of(model, product);
  }
  return std::nullopt;
}

}  // namespace ifckernel::model
