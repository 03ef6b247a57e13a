#include "converters/appearance/texture_mapping.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <array>
#include <limits>
#include "converters/appearance/texture.hpp"
#include "converters/placements/axes.hpp"
#include "converters/source_model.hpp"
#include "schema/text.hpp"

namespace ifckernel::converters {
namespace {

/// From the best to one that gives no colour. An unlit surface shows its emissive texture.
enum class Colouring : std::uint8_t { diffuse, unspecified, emissive, none };

Colouring colouring_of(Entity texture) {
  constexpr std::array<std::string_view, 11> kOthers{
      "AMBIENT", "NORMAL",  "METALLICROUGHNESS", "OCCLUSION",        "SHININESS",      "SPECULAR",
      "BUMP",    "OPACITY", "REFLECTION",        "SELFILLUMINATION", "TRANSPARENCYMAP"};
  const std::string mode = schema::upper_case(texture[Attr::Mode].text());
  const auto has_mode = [&](std::string_view name) { return mode == name || texture[Attr::TextureType].is(name); };
  if (has_mode("DIFFUSE")) return Colouring::diffuse;
  if (has_mode("EMISSIVE")) return Colouring::emissive;
  return std::ranges::any_of(kOthers, has_mode) ? Colouring::none : Colouring::unspecified;
}

TextureMapping read_mapping(Reader& reader, Entity texture) {
  const Transform transform = read_texture_transform(reader, texture);
  const Entity generator = reader.model().relations.texture_generators.first(texture);
  if (!generator) return {true, transform};
  const std::string mode = generator[Attr::Mode].text();
  if (schema::equal_ignoring_case(mode, "COORD")) {
    const double per_metre = 1 / reader.units().length;
    return {false, transform * Transform{{per_metre, 0, 0}, {0, per_metre, 0}}};
  }
  reader.warn(codes::kAttributeIgnored, generator,
              fmt::format("Its Mode {} is not supported, so the texture has the default mapping.", mode));
  return {true, transform};
}

}  // namespace

Entity colouring_texture(const Value& textures) {
  if (!textures) return {};
  Entity best;
  for (const Value& reference : textures) {
    const Entity texture = reference.entity(Type::IfcSurfaceTexture);
    if (colouring_of(texture) < (best ? colouring_of(best) : Colouring::none)) best = texture;
  }
  return best;
}

Entity colouring_map(std::span<const Entity> maps) {
  const auto found = std::ranges::find_if(maps, [](Entity map) {
    const Value textures = map[Attr::Maps];
    return !textures || textures.begin() == Value::end() || static_cast<bool>(colouring_texture(textures));
  });
  return found == maps.end() ? Entity() : *found;
}

std::shared_ptr<const Texture> read_mapped_texture(Reader& reader, Entity texture) {
  const std::shared_ptr<const Texture> image = read_texture(reader, texture);
  if (!image) return nullptr;
  Texture mapped = *image;
  mapped.mapping = read_mapping(reader, texture);
  return std::make_shared<const Texture>(std::move(mapped));
}

Transform read_texture_transform(Reader& reader, Entity texture) {
  if (!texture || !texture[Attr::TextureTransform]) return {};
  Transform transform = read_operator(reader, texture[Attr::TextureTransform]);
  // Its origin is the centre of the rotation and the scale, and no length.
  const Vec3 centre = transform.origin / reader.units().length;
  transform.origin = centre - transform.vector(centre);
  return transform;
}

TexCoord read_tex_coord(const Value& pair, const Transform& transform) {
  std::array<double, 2> st{};
  pair.numbers(st);
  const Vec3 moved = transform.point({st[0], st[1], 0});
  if (!(norm(moved) < std::numeric_limits<float>::max())) fail(codes::kInvalidValue, pair, "is out of range");
  return {static_cast<float>(moved.x), static_cast<float>(moved.y)};
}

kernel::MaterialPtr with_image(const kernel::MaterialPtr& material, std::shared_ptr<const Texture> image) {
  Material result = material ? *material : Material{};
  result.texture = std::move(image);
  return std::make_shared<const Material>(std::move(result));
}

}  // namespace ifckernel::converters
