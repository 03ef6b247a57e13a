#include "converters/model/spatial_tree.hpp"

#include <algorithm>
#include <unordered_set>

namespace ifckernel::converters {
namespace {

/// The other end of the first relation that has one.
Entity related(const schema::Inverse& relations, Entity from, Attr other_end) {
  for (const Entity relation : relations.of(from)) {
    try {
      if (const Entity found = relation[other_end].entity_if_any()) return found;
    } catch (const schema::ReadError&) {
      continue;  // A broken relation changes where an element is listed, and no more.
    }
  }
  return {};
}

Entity parent_of(const ModelData& model, Entity child) {
  const Relations& relations = model.relations;
  if (const Entity structure = related(relations.containments, child, Attr::RelatingStructure)) return structure;
  if (const Entity whole = whole_of(model, child)) return whole;
  if (const Entity host = related(relations.voids_of_opening, child, Attr::RelatingBuildingElement)) return host;
  return related(relations.nestings, child, Attr::RelatingObject);
}

void add_node(Reader& reader, SpatialTree& tree, Entity entity, Entity parent) {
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

Entity whole_of(const ModelData& model, Entity part) {
  return related(model.relations.aggregations, part, Attr::RelatingObject);
}

SpatialTree read_spatial_tree(Reader& reader, std::span<const Entity> projects) {
  const ModelData& model = reader.model();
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
      const Entity whole = whole_of(model, entity);
      entity = unlisted.emplace_back(entity, whole ? whole : parent_of(model, entity)).second;
    }
    std::ranges::reverse(unlisted);
    for (const auto& [child, parent] : unlisted) add_node(reader, tree, child, parent);
  }
  return tree;
}

std::optional<std::size_t> container_of(const ModelData& model, Entity product) {
  const auto& node_of = model.spatial_tree.node_of;
  for (std::uint64_t depth = 0; product && depth < model.file.limits().reference_depth; ++depth) {
    if (const auto found = node_of.find(product.id()); found != node_of.end()) return found->second;
    product = parent_of(model, product);
  }
  return std::nullopt;
}

}  // namespace ifckernel::converters
