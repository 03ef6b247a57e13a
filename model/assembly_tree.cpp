#include "model/assembly_tree.hpp"

#include <algorithm>
#include <unordered_map>
#include "model/labels.hpp"
#include "model/model_data.hpp"

namespace ifckernel::model {
namespace {

using schema::Entity;

constexpr std::size_t kTop = 0;

/// Adds one model's assemblies. One is made when the first element below it is met.
class Assembler {
 public:
  Assembler(const detail::ModelData& data, Strays strays, std::vector<Assembly>& assemblies)
      : data_(data), strays_(strays), assemblies_(assemblies) {}

  void add(std::span<const Element> elements, std::span<const std::size_t> numbers) {
    std::vector<std::size_t> wholes;
    for (const std::size_t number : numbers) wholes.push_back(holder_of(elements[number]));
    // Only now is it known which elements have parts.
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      const auto own = made_.find(elements[numbers[i]].id());
      const bool is_whole = own != made_.end() && elements[numbers[i]].id() != 0;
      Assembly& holder = assemblies_[is_whole ? own->second : wholes[i]];
      holder.elements.push_back(numbers[i]);
      holder.has_own_shape = holder.has_own_shape || is_whole;
    }
    for (std::size_t i = first_; i < assemblies_.size(); ++i)
      std::ranges::stable_sort(assemblies_[i].assemblies, {},
                               [&](std::size_t child) { return ranks_[child - first_]; });
  }

 private:
  std::size_t make(EntityId id, Assembly assembly, std::size_t parent) {
    assemblies_[parent].assemblies.push_back(assemblies_.size());
    assemblies_.push_back(std::move(assembly));
    const auto& node_of = data_.spatial_tree.node_of;
    ranks_.push_back(node_of.contains(id) ? node_of.at(id) : node_of.size());
    return made_[id] = assemblies_.size() - 1;
  }

  std::size_t spatial(std::optional<std::size_t> node) {
    const std::vector<SpatialNode>& nodes = data_.spatial_tree.nodes;
    if (!node && strays_ == Strays::at_top) return kTop;
    if (nodes.empty()) return made_.contains(0) ? made_.at(0) : make(0, {"model", "", "Model"}, kTop);
    std::vector<const SpatialNode*> missing;
    for (node = node.value_or(0); node && !made_.contains(nodes[*node].id); node = nodes[*node].parent)
      missing.push_back(&nodes[*node]);
    std::size_t parent = node ? made_.at(nodes[*node].id) : kTop;
    std::ranges::reverse(missing);
    for (const SpatialNode* own : missing) parent = make(own->id, {own->global_id, own->type, own->name}, parent);
    return parent;
  }

  /// None if it is a part of no element.
  [[nodiscard]] Entity whole_of(Entity part) const {
    const Entity whole = part ? data_.source.relations.aggregations.across(part) : Entity();
    const auto& is_spatial = data_.spatial_tree.node_of;
    return whole && !is_spatial.contains(whole.id()) && !is_spatial.contains(part.id()) ? whole : Entity();
  }

  std::size_t holder_of(const Element& element) {
    std::vector<Entity> missing;
    Entity whole = whole_of(element.source().entity);
    for (; whole && !made_.contains(whole.id()); whole = whole_of(whole)) {
      // The file is wrong if a thing is a part of itself, and the spatial tree is all that can be trusted.
      if (missing.size() == data_.file.limits().reference_depth) return spatial(element.container());
      missing.push_back(whole);
    }
    std::optional<std::size_t> container;
    if (!missing.empty()) container = container_of(data_.source, data_.spatial_tree, missing.back());
    std::size_t parent = whole ? made_.at(whole.id()) : spatial(container ? container : element.container());
    std::ranges::reverse(missing);
    for (const Entity own : missing) {
      parent = make(own.id(),
                    {text_if_readable(own, schema::Attr::GlobalId), std::string(own.type_name()),
                     text_if_readable(own, schema::Attr::Name)},
                    parent);
    }
    return parent;
  }

  const detail::ModelData& data_;
  Strays strays_;
  std::vector<Assembly>& assemblies_;
  std::unordered_map<EntityId, std::size_t> made_;
  std::size_t first_ = assemblies_.size();
  std::vector<std::size_t> ranks_;  ///< For each that was made here: siblings keep the order of the spatial tree.
};

}  // namespace

std::vector<Assembly> assemble(std::span<const Model> models, std::span<const Element> elements, Strays strays) {
  std::vector<Assembly> assemblies(1);
  for (const Model& model : models) {
    std::vector<std::size_t> own;
    for (std::size_t i = 0; i < elements.size(); ++i) {
      if (elements[i].source().model == model.data()) own.push_back(i);
    }
    Assembler(*model.data(), strays, assemblies).add(elements, own);
  }
  return assemblies;
}

}  // namespace ifckernel::model
