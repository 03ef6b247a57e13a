#include "converters/appearance/styles.hpp"

#include <algorithm>
#include <array>

#include "converters/caches.hpp"
#include "converters/source_model.hpp"

namespace ifckernel::converters {
namespace {

using kernel::MaterialPtr;

/// The first instance of a type in a list that may hold other things.
Entity first_of_type(const Value& list, Type type) {
  if (!list) return {};
  for (const Value& value : list) {
    if (value.is_reference() && value.entity().is(type)) return value.entity();
  }
  return {};
}

Entity surface_style_of(Entity styled_item) {
  const Value styles = styled_item[Attr::Styles];
  if (const Entity direct = first_of_type(styles, Type::IfcSurfaceStyle)) return direct;
  if (!styles) return {};
  for (const Value& value : styles) {
    if (!value.is_reference() || !value.entity().is(Type::IfcPresentationStyleAssignment)) continue;
    if (const Entity assigned = first_of_type(value.entity()[Attr::Styles], Type::IfcSurfaceStyle)) return assigned;
  }
  return {};
}

Entity item_style(const SourceModel& model, Entity item) {
  for (const Entity styled_item : model.relations.styled_items.of(item)) {
    if (const Entity style = surface_style_of(styled_item)) return style;
  }
  return {};
}

MaterialPtr read_surface_style(Reader& /*reader*/, Entity style) {
  const Entity shading = first_of_type(style[Attr::Styles], Type::IfcSurfaceStyleShading);
  if (!shading) return nullptr;
  const Entity colour = shading[Attr::SurfaceColour].entity(Type::IfcColourRgb);
  const auto component = [&](Attr name) { return colour_component(colour[name].number()); };
  const float opacity = colour_component(1 - shading[Attr::Transparency].number_or(0));
  return std::make_shared<const Material>(Material{
      style[Attr::Name].text(), {component(Attr::Red), component(Attr::Green), component(Attr::Blue), opacity}});
}

MaterialPtr material_of(Reader& reader, Entity style) {
  return style ? *reader.model().caches->styles.get(reader, style, true, read_surface_style) : nullptr;
}

MaterialPtr read_plain_material(Reader& reader, Entity material) {
  for (const Entity look : reader.model().relations.material_looks.of(material)) {
    for (const Value& representation : look[Attr::Representations]) {
      for (const Value& item : representation.entity(Type::IfcRepresentation)[Attr::Items]) {
        MaterialPtr found = material_of(reader, surface_style_of(item.entity()));
        if (!found) continue;
        if (!found->name.empty()) return found;
        return std::make_shared<const Material>(Material{material[Attr::Name].text(), found->color});
      }
    }
  }
  return nullptr;
}

/// Descends through usages, sets, layers, profiles, constituents and lists to the first material that has a style.
MaterialPtr read_material(Reader& reader, Entity definition) {
  if (definition.is(Type::IfcMaterial)) return read_plain_material(reader, definition);
  const Reader::Visit visit = reader.visit(definition);
  for (const Attr name : {Attr::ForLayerSet, Attr::ForProfileSet, Attr::Material}) {
    if (const Value single = definition[name]) return read_material(reader, single.entity());
  }
  for (const Attr name : {Attr::MaterialLayers, Attr::MaterialProfiles, Attr::MaterialConstituents, Attr::Materials}) {
    const Value list = definition[name];
    if (!list) continue;
    for (const Value& member : list) {
      if (MaterialPtr found = read_material(reader, member.entity())) return found;
    }
  }
  return nullptr;
}

MaterialPtr read_associated_material(Reader& reader, Entity object) {
  const schema::Inverse& associations = reader.model().relations.material_associations;
  if (const Entity definition = associations.across(object)) {
    return *reader.model().caches->materials.get(reader, definition, true, read_material);
  }
  if (const Entity broken = associations.first(object)) {
    fail(codes::kDanglingReference, broken, "RelatingMaterial refers to nothing in the file.");
  }
  return nullptr;
}

}  // namespace

float colour_component(double value) { return static_cast<float>(std::clamp(value, 0.0, 1.0)); }

MaterialPtr read_item_style(Reader& reader, Entity item) {
  MaterialPtr material;
  const auto read = [&] {
    // The item has been converted, so its chain of first operands ends.
    for (Entity at = item; at && !material;) {
      material = material_of(reader, item_style(reader.model(), at));
      at = at[at.is(Type::IfcCsgSolid) ? Attr::TreeRootExpression : Attr::FirstOperand].entity_if_any();
    }
  };
  reader.attempt(item, read, Severity::warning);
  return material;
}

MaterialPtr read_product_style(Reader& reader, Entity product) {
  MaterialPtr material;
  const auto read = [&] {
    material = read_associated_material(reader, product);
    const Entity type = material ? Entity() : reader.model().relations.typings.across(product);
    if (type) material = read_associated_material(reader, type);
  };
  reader.attempt(product, read, Severity::warning);
  return material;
}

Entity style_texture(const SourceModel& model, Entity item) {
  const Entity style = item_style(model, item);
  const Entity textures = style ? first_of_type(style[Attr::Styles], Type::IfcSurfaceStyleWithTextures) : Entity();
  return textures ? first_of_type(textures[Attr::Textures], Type::IfcSurfaceTexture) : Entity();
}

bool has_face_styles(const SourceModel& model) {
  return model.caches->has_face_styles.get([&] {
    return std::ranges::any_of(model.relations.styled_items.targets(), [&](EntityId id) {
      const Entity item = model.file.find(id);
      return item && item.is(Type::IfcTopologicalRepresentationItem);
    });
  });
}

}  // namespace ifckernel::converters
