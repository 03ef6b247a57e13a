#include "converters/appearance/curve_styles.hpp"

#include <array>
#include <memory>
#include <string_view>
#include "converters/appearance/styles.hpp"
#include "converters/source_model.hpp"
#include "schema/text.hpp"

namespace ifckernel::converters {
namespace {

kernel::MaterialPtr read_colour(Entity style) {
  if (!style[Attr::CurveColour]) return nullptr;
  const Entity colour = style[Attr::CurveColour].entity();
  Material material{style[Attr::Name].text()};
  if (colour.is(Type::IfcColourRgb)) {
    const auto component = [&](Attr name) { return colour_component(colour[name].number()); };
    material.color = {component(Attr::Red), component(Attr::Green), component(Attr::Blue), 1};
    return std::make_shared<const Material>(std::move(material));
  }
  // The bits of a name's place are its red, green and blue.
  constexpr std::array<std::string_view, 8> kNames{"black", "red",     "green", "yellow",
                                                   "blue",  "magenta", "cyan",  "white"};
  for (unsigned bits = 0; bits < kNames.size(); ++bits) {
    if (!schema::equal_ignoring_case(colour[Attr::Name].text(), kNames[bits])) continue;
    for (unsigned channel = 0; channel < 3; ++channel)
      material.color[channel] = static_cast<float>((bits >> channel) & 1U);
    return std::make_shared<const Material>(std::move(material));
  }
  return nullptr;
}

/// Before IFC4X3, styles may be wrapped in an assignment.
kernel::MaterialPtr first_colour(Entity holder) {
  if (!holder[Attr::Styles]) return nullptr;
  for (const Value& reference : holder[Attr::Styles]) {
    const Entity style = reference.entity_if_any();
    if (!style) continue;
    const bool is_wrapped = holder.is(Type::IfcStyledItem) && style.is(Type::IfcPresentationStyleAssignment);
    if (kernel::MaterialPtr colour = is_wrapped ? first_colour(style) : read_colour(style)) return colour;
  }
  return nullptr;
}

}  // namespace

kernel::MaterialPtr read_curve_style(Reader& reader, Entity item) {
  kernel::MaterialPtr colour;
  for (const Entity styled : reader.model().relations.styled_items.of(item)) {
    if (!colour)
      reader.attempt(
          styled, [&] { colour = first_colour(styled); }, Severity::warning);
  }
  return colour;
}

}  // namespace ifckernel::converters
