#include "converters/appearance/styles.hpp"

#include <algorithm>
#include <array>

#include "converters/appearance/texture_mapping.hpp"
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

/// The first surface style that is for the positive side, or else the first.
class StyleChoice {
 public:
  explicit StyleChoice(std::span<const Entity> holders) {
    for (const Entity holder : holders) {
      const Value styles = holder[Attr::Styles] ? holder[Attr::Styles] : holder[Attr::LayerStyles];
      for_each_instance(styles, [&](Entity style) {
        if (!style.is(Type::IfcPresentationStyleAssignment)) return consider(style);
        for_each_instance(style[Attr::Styles], [&](Entity assigned) { consider(assigned); });
      });
    }
  }

  [[nodiscard]] Entity style() const { return outside_ ? outside_ : inside_; }

 private:
  void for_each_instance(const Value& list, const auto& visit) const {
    if (!list) return;
    for (const Value& value : list) {
      if (!outside_ && value.is_reference()) visit(value.entity());
    }
  }

  void consider(Entity style) {
    if (!style.is(Type::IfcSurfaceStyle)) return;
    Entity& first = style[Attr::Side].is("NEGATIVE") ? inside_ : outside_;
    if (!first) first = style;
  }

  Entity outside_;
  Entity inside_;
};

Entity texture_of(Entity style) {
  const Entity textures = first_of_type(style[Attr::Styles], Type::IfcSurfaceStyleWithTextures);
  return textures ? colouring_texture(textures[Attr::Textures]) : Entity();
}

/// A DiffuseColour takes the place of the SurfaceColour, or is a factor on it.
std::array<float, 4> read_colour(Entity shading) {
  const Value diffuse = shading[Attr::DiffuseColour];
  const Entity colour = (diffuse.is_reference() ? diffuse : shading[Attr::SurfaceColour]).entity(Type::IfcColourRgb);
  const double factor = diffuse.is_reference() ? 1 : diffuse.number_or(1);
  const auto component = [&](Attr name) { return colour_component(factor * colour[name].number()); };
  return {component(Attr::Red), component(Attr::Green), component(Attr::Blue),
          colour_component(1 - shading[Attr::Transparency].number_or(0))};
}

MaterialPtr read_surface_style(Reader& reader, Entity style) {
  Material material{style[Attr::Name].text()};
  const Entity shading = first_of_type(style[Attr::Styles], Type::IfcSurfaceStyleShading);
  if (shading) material.color = read_colour(shading);
  const auto add_texture = [&] {
    if (const Entity texture = texture_of(style)) material.texture = read_mapped_texture(reader, texture);
  };
  reader.attempt(style, add_texture, Severity::warning);
  return shading || material.texture ? std::make_shared<const Material>(std::move(material)) : nullptr;
}

Entity made_from(Entity item) {
  for (const Attr name :
       {Attr::FirstOperand, Attr::TreeRootExpression, Attr::FaceSurface, Attr::BasisSurface, Attr::Item}) {
    if (const Value source = item[name]) return source.entity_if_any();
  }
  return {};
}

}  // namespace

float colour_component(double value) { return static_cast<float>(std::clamp(value, 0.0, 1.0)); }

MaterialPtr read_style_among(Reader& reader, std::span<const Entity> holders) {
  const Entity style = StyleChoice(holders).style();
  return style ? *reader.model().caches->styles.get(reader, style, true, read_surface_style) : nullptr;
}

MaterialPtr read_item_style(Reader& reader, Entity item) {
  MaterialPtr material;
  const auto read = [&] {
    // A chain that is longer than the file has come back to itself.
    std::size_t steps_left = reader.model().file.size();
    for (Entity at = item; at && steps_left > 0; at = made_from(at), --steps_left) {
      material = read_style_among(reader, reader.model().relations.styled_items.of(at));
      if (material) return;
    }
  };
  reader.attempt(item, read, Severity::warning);
  return material;
}

MaterialPtr read_layer_style(Reader& reader, EntityId assigned) {
  const schema::Inverse& layers = reader.model().relations.styled_layers;
  const Entity entity = layers.targets().empty() ? Entity() : reader.model().file.find(assigned);
  MaterialPtr material;
  const auto read = [&] { material = read_style_among(reader, layers.of(entity)); };
  if (entity) reader.attempt(entity, read, Severity::warning);
  return material;
}

Entity mapped_texture(const SourceModel& model, Entity map, Entity item) {
  if (const Entity named = colouring_texture(map[Attr::Maps])) return named;
  const Entity style = StyleChoice(model.relations.styled_items.of(item)).style();
  return style ? texture_of(style) : Entity();
}

bool has_face_styles(const SourceModel& model) {
  return model.caches->has_face_styles.get([&] {
    return std::ranges::any_of(model.relations.styled_items.targets(), [&](EntityId id) {
      const Entity item = model.file.find(id);
      return item && (item.is(Type::IfcTopologicalRepresentationItem) || item.is(Type::IfcSurface));
    });
  });
}

}  // namespace ifckernel::converters
