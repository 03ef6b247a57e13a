#include "converters/appearance/default_looks.hpp"

#include <algorithm>
#include "converters/appearance/styles.hpp"
#include "converters/caches.hpp"
#include "converters/contexts.hpp"
#include "converters/source_model.hpp"

namespace ifckernel::converters {
namespace {

using kernel::MaterialPtr;

MaterialPtr read_plain_material(Reader& reader, Entity material) {
  std::vector<Entity> representations;
  for (const Entity look : reader.model().relations.material_looks.of(material)) {
    for (const Value& value : look[Attr::Representations])
      representations.push_back(value.entity(Type::IfcRepresentation));
  }
  std::ranges::stable_sort(representations, {}, view_of);
  for (const Entity representation : representations) {
    std::vector<Entity> styled_items;
    for (const Value& item : representation[Attr::Items]) styled_items.push_back(item.entity());
    MaterialPtr found = read_style_among(reader, styled_items);
    if (!found) continue;
    if (!found->name.empty()) return found;
    return std::make_shared<const Material>(Material{material[Attr::Name].text(), found->color, found->texture});
  }
  return nullptr;
}

/// Descends through usages, sets, layers, profiles, constituents and lists.
MaterialLooks read_material(Reader& reader, Entity definition) {
  if (definition.is(Type::IfcMaterial)) return {read_plain_material(reader, definition), {}};
  const Reader::Visit visit = reader.visit(definition);
  for (const Attr name : {Attr::ForLayerSet, Attr::ForProfileSet, Attr::Material}) {
    if (const Value single = definition[name]) return read_material(reader, single.entity());
  }
  MaterialLooks looks;
  for (const Attr name : {Attr::MaterialLayers, Attr::MaterialProfiles, Attr::MaterialConstituents, Attr::Materials}) {
    const Value list = definition[name];
    if (!list) continue;
    for (const Value& reference : list) {
      const auto add = [&] {
        const MaterialPtr found = read_material(reader, reference.entity()).first;
        if (found) looks.by_name.emplace(reference.entity()[Attr::Name].text(), found);
        if (!looks.first) looks.first = found;
      };
      if (!reader.attempt(definition, add, Severity::warning)) return looks;
    }
  }
  return looks;
}

std::shared_ptr<const MaterialLooks> read_associated_material(Reader& reader, Entity object) {
  const schema::Inverse& associations = reader.model().relations.material_associations;
  if (const Entity definition = associations.across(object))
    return reader.model().caches->materials.get(reader, definition, true, read_material);
  if (const Entity broken = associations.first(object))
    fail(codes::kDanglingReference, broken, "RelatingMaterial refers to nothing in the file.");
  return nullptr;
}

/// An aspect that cannot be read names nothing. It belongs to no element that could be told.
AspectNames read_aspect_names(const SourceModel& model) {
  kernel::Context unheard;
  Reader reader(model, unheard);
  AspectNames names;
  for (const Entity aspect : model.file.instances(Type::IfcShapeAspect)) {
    reader.attempt(aspect, [&] {
      const std::string name = aspect[Attr::Name].text();
      if (name.empty()) return;
      for (const Value& representation : aspect[Attr::ShapeRepresentations]) {
        for (const Value& item : representation.entity()[Attr::Items]) names[item.reference()].push_back(name);
      }
    });
  }
  return names;
}

}  // namespace

MaterialPtr DefaultLooks::of_aspect(EntityId item) {
  const auto& by_name = looks().by_name;
  if (by_name.size() < 2) return nullptr;
  const SourceModel& model = reader_.model();
  const AspectNames& aspects = model.caches->aspect_names.get([&] { return read_aspect_names(model); });
  const auto names = aspects.find(item);
  if (names == aspects.end()) return nullptr;
  const auto name =
      std::ranges::find_if(names->second, [&](const std::string& each) { return by_name.contains(each); });
  return name == names->second.end() ? nullptr : by_name.at(*name);
}

const MaterialLooks& DefaultLooks::looks() {
  if (looks_) return *looks_;
  const auto read = [&] {
    looks_ = read_associated_material(reader_, product_);
    const Entity type = looks_ && looks_->first ? Entity() : reader_.model().relations.typings.across(product_);
    if (type) looks_ = read_associated_material(reader_, type);
  };
  if (product_) reader_.attempt(product_, read, Severity::warning);
  if (!looks_) looks_ = std::make_shared<const MaterialLooks>();
  return *looks_;
}

}  // namespace ifckernel::converters
