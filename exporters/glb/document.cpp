#include "exporters/glb/document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "exporters/text.hpp"
#include "exporters/writer.hpp"
#include "kernel/shape/body.hpp"

namespace ifckernel::exporters {
namespace {

static_assert(std::endian::native == std::endian::little, "GLB is little-endian.");

// glTF takes these numbers from OpenGL.
enum class ComponentType : std::uint16_t { unsigned_short = 5123, unsigned_int = 5125, single_float = 5126 };
enum class Wrap : std::uint16_t { repeat = 10497, clamp_to_edge = 33071 };

template <class Enum>
constexpr std::size_t number_of(Enum value) {
  return static_cast<std::size_t>(value);
}

std::size_t padded(std::size_t size) { return (size + 3) / 4 * 4; }

/// glTF's colour factors are linear. The curve is that of sRGB, IEC 61966-2-1.
float to_linear(float srgb) {
  const float value = std::clamp(srgb, 0.0F, 1.0F);
  return std::min(1.0F, value <= 0.04045F ? value / 12.92F : std::pow((value + 0.055F) / 1.055F, 2.4F));
}

void append_word(platform::OutputFile& file, std::size_t value) {
  const auto bytes = std::bit_cast<std::array<char, 4>>(static_cast<std::uint32_t>(value));
  file.append({bytes.data(), bytes.size()});
}

void append_member(std::string& text, std::string_view prefix, std::size_t value) {
  append_integer(text += prefix, value);
}

void append_member(std::string& text, std::string_view prefix, const std::array<float, 3>& values) {
  text += prefix;
  for (std::size_t i = 0; i < values.size(); ++i) append_shortest(text += i == 0 ? '[' : ',', values[i]);
  text += ']';
}

void check_size(std::size_t bytes) {
  if (bytes <= std::numeric_limits<std::uint32_t>::max()) return;
  throw Error(
      codes::kCannotWrite,
      "A GLB file cannot hold more than 4 GiB. Convert the model in parts, with --include storey=NAME, --box or "
      "--split, or more coarsely, with --deflection and --angle.");
}

}  // namespace

void GltfDocument::check_room(std::size_t node_bytes) const {
  check_size(node_bytes + meshes_.text.size() + accessors_.text.size() + binary_size_);
}

std::size_t GltfDocument::mesh_number(const PackedMesh& mesh) {
  const auto [entry, is_new] = mesh_numbers_.try_emplace(&mesh, meshes_.size);
  if (!is_new) return entry->second;
  std::string& text = meshes_.next() += R"({"primitives":[)";
  for (const Primitive& primitive : mesh.primitives) {
    if (&primitive != mesh.primitives.data()) text += ',';
    add_primitive(primitive, mesh.closed, text);
  }
  text += "]}";
  return entry->second;
}

std::string& GltfDocument::start_accessor(const Layout& layout, std::string_view bytes, std::size_t offset) {
  auto view = std::ranges::find(views_, layout, &BufferView::layout);
  if (view == views_.end()) view = views_.insert(view, {layout, {}, 0});
  // The accessors after a primitive's first read the same bytes.
  if (offset == 0) {
    view->pieces.push_back(bytes);
    view->size += bytes.size();
    binary_size_ += bytes.size();
  }
  std::string& text = accessors_.next();
  append_member(text, R"({"bufferView":)", static_cast<std::size_t>(view - views_.begin()));
  append_member(text, R"(,"byteOffset":)", view->size - bytes.size() + offset);
  return text;
}

void GltfDocument::add_primitive(const Primitive& primitive, bool closed, std::string& text) {
  const std::string_view vertices(reinterpret_cast<const char*>(primitive.vertices.data()),
                                  primitive.vertices.size() * sizeof(float));
  const auto add_attribute = [&](std::string_view key, std::string_view type, std::size_t offset) -> std::string& {
    append_member(text, key, accessors_.size);
    std::string& accessor =
        start_accessor({Target::array_buffer, primitive.floats_per_vertex() * sizeof(float)}, vertices, offset);
    append_member(accessor, R"(,"componentType":)", number_of(ComponentType::single_float));
    append_member(accessor, R"(,"count":)", primitive.vertex_count());
    return accessor += type;
  };
  std::string& position = add_attribute(R"({"attributes":{"POSITION":)", R"(,"type":"VEC3")", 0);
  append_member(position, R"(,"min":)", primitive.low);
  append_member(position, R"(,"max":)", primitive.high);
  position += '}';
  const bool is_surface = primitive.mode == Primitive::Mode::triangles;
  if (is_surface) add_attribute(R"(,"NORMAL":)", R"(,"type":"VEC3"})", 3 * sizeof(float));
  if (primitive.textured) add_attribute(R"(,"TEXCOORD_0":)", R"(,"type":"VEC2"})", 6 * sizeof(float));

  append_member(text, R"(},"indices":)", accessors_.size);
  std::string& indices = start_accessor({Target::element_array_buffer, 0}, primitive.indices);
  const ComponentType type =
      primitive.has_short_indices() ? ComponentType::unsigned_short : ComponentType::unsigned_int;
  append_member(indices, R"(,"componentType":)", number_of(type));
  append_member(indices, R"(,"type":"SCALAR","count":)", primitive.index_count);
  indices += '}';
  if (!is_surface) append_member(text, R"(,"mode":)", number_of(primitive.mode));
  append_member(text, R"(,"material":)", material_number(primitive, closed));
  text += '}';
}

std::size_t GltfDocument::material_number(const Primitive& primitive, bool closed) {
  const bool is_surface = primitive.mode == Primitive::Mode::triangles;
  const kernel::Fingerprint key =
      kernel::Hasher().add(kernel::fingerprint(primitive.material), primitive.textured, closed, is_surface).finish();
  const auto [entry, is_new] = material_numbers_.try_emplace(key, materials_.size);
  if (!is_new) return entry->second;

  const Material material = primitive.material ? *primitive.material
                            : is_surface       ? plain_material()
                                               : plain_line_material();
  const auto& [red, green, blue, opacity] = material.color;
  std::string& text = materials_.next() += R"({"name":)";
  append_json_string(text, material.name);
  text += fmt::format(
      R"(,"pbrMetallicRoughness":{{"baseColorFactor":[{},{},{},{}],"metallicFactor":0,"roughnessFactor":0.8)",
      to_linear(red), to_linear(green), to_linear(blue), std::clamp(opacity, 0.0F, 1.0F));
  if (primitive.textured)
    text += fmt::format(R"(,"baseColorTexture":{{"index":{}}})", texture_number(*material.texture));
  text += '}';
  const Texture::Alpha alpha = primitive.textured ? material.texture->alpha : Texture::Alpha::opaque;
  if (opacity < 1 || alpha == Texture::Alpha::blended) {
    text += R"(,"alphaMode":"BLEND")";
  } else if (alpha == Texture::Alpha::cutout) {
    text += R"(,"alphaMode":"MASK")";
  }
  if (!closed) text += R"(,"doubleSided":true)";
  text += '}';
  return entry->second;
}

std::size_t GltfDocument::texture_number(const Texture& texture) {
  const kernel::Fingerprint key =
      kernel::Hasher().add_range(texture.bytes).add(texture.repeat_u, texture.repeat_v).finish();
  const auto [entry, is_new] = texture_numbers_.try_emplace(key, textures_.size);
  if (!is_new) return entry->second;
  const auto wrap = [](bool repeats) { return number_of(repeats ? Wrap::repeat : Wrap::clamp_to_edge); };
  images_.next() += fmt::format(R"({{"bufferView":{},"mimeType":"{}"}})", views_.size(), texture.mime_type);
  samplers_.next() += fmt::format(R"({{"wrapS":{},"wrapT":{}}})", wrap(texture.repeat_u), wrap(texture.repeat_v));
  textures_.next() += fmt::format(R"({{"source":{0},"sampler":{0}}})", entry->second);
  views_.push_back({{}, {texture.bytes}, texture.bytes.size()});
  return entry->second;
}

void GltfDocument::write(platform::OutputFile& file, std::string_view nodes, std::size_t root) const {
  JsonArray views;
  std::size_t offset = 0;
  for (const BufferView& view : views_) {
    std::string& text = views.next() +=
        fmt::format(R"({{"buffer":0,"byteOffset":{},"byteLength":{})", offset, view.size);
    if (view.layout.stride > 0) append_member(text, R"(,"byteStride":)", view.layout.stride);
    if (view.layout.target != Target::none) append_member(text, R"(,"target":)", number_of(view.layout.target));
    text += '}';
    offset += padded(view.size);
  }
  JsonArray buffers;
  if (offset > 0) buffers.next() += fmt::format(R"({{"byteLength":{}}})", offset);

  const std::string start = fmt::format(
      R"({{"asset":{{"version":"2.0","generator":"ifckernel"}},"scene":0,"scenes":[{{"nodes":[{}]}}],"nodes":[)", root);
  std::vector<std::string_view> json{start, nodes, "]"};
  const std::initializer_list<std::pair<std::string_view, const JsonArray*>> arrays{
      {"meshes", &meshes_},     {"accessors", &accessors_}, {"materials", &materials_}, {"textures", &textures_},
      {"samplers", &samplers_}, {"images", &images_},       {"bufferViews", &views},    {"buffers", &buffers}};
  for (const auto& [name, array] : arrays) {
    if (array->size > 0) json.insert(json.end(), {R"(,")", name, R"(":[)", array->text, "]"});
  }
  json.emplace_back("}");
  write_chunks(file, json);
}

void GltfDocument::write_chunks(platform::OutputFile& file, std::span<const std::string_view> json) const {
  constexpr std::size_t kVersion = 2;
  constexpr std::size_t kFileHeader = 12;
  constexpr std::size_t kChunkHeader = 8;
  std::size_t text = 0;
  for (const std::string_view piece : json) text += piece.size();
  std::size_t binary = 0;
  for (const BufferView& view : views_) binary += padded(view.size);
  const std::size_t total = kFileHeader + kChunkHeader + padded(text) + (binary > 0 ? kChunkHeader + binary : 0);
  check_size(total);

  file.append("glTF");
  for (const std::size_t word : {kVersion, total, padded(text)}) append_word(file, word);
  file.append("JSON");
  for (const std::string_view piece : json) file.append(piece);
  file.append(std::string(padded(text) - text, ' '));
  if (binary == 0) return;
  append_word(file, binary);
  file.append({"BIN\0", 4});
  for (const BufferView& view : views_) {
    for (const std::string_view piece : view.pieces) file.append(piece);
    file.append(std::string(padded(view.size) - view.size, '\0'));
  }
}

}  // namespace ifckernel::exporters
