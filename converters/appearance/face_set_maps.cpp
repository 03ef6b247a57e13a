#include "converters/appearance/face_set_maps.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "converters/appearance/styles.hpp"
#include "converters/appearance/texture.hpp"
#include "converters/appearance/texture_mapping.hpp"
#include "converters/indices.hpp"
#include "converters/source_model.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Index;

void apply_colour_map(Entity map, FaceSet& set) {
  const float opacity = colour_component(map[Attr::Opacity].number_or(1));
  std::vector<kernel::MaterialPtr> palette;
  for (const Value& entry : map[Attr::Colours].entity(Type::IfcColourRgbList)[Attr::ColourList]) {
    std::array<double, 3> rgb{};
    entry.numbers(rgb);
    const std::array colour{colour_component(rgb[0]), colour_component(rgb[1]), colour_component(rgb[2]), opacity};
    palette.push_back(std::make_shared<const Material>(Material{.color = colour}));
  }
  std::vector<Index> colours;
  for (const Value& index : map[Attr::ColourIndex]) colours.push_back(read_index(index, palette.size()));
  colours.resize(set.faces_in_file, kernel::kNoIndex);
  for (const Index number : set.face_numbers) set.polyhedron.face_materials.push_back(colours[number]);
  set.polyhedron.materials = std::move(palette);
}

/// For each corner, its index in the IfcTextureCoordinateIndices of its face.
std::vector<Index> read_polygon_corners(Entity item, Entity map, const FaceSet& set, std::size_t size) {
  std::unordered_map<EntityId, Entity> entry_of_face;
  for (const Value& reference : map[Attr::TexCoordIndices]) {
    const Entity entry = reference.entity(Type::IfcTextureCoordinateIndices);
    entry_of_face.emplace(entry[Attr::TexCoordsOf].reference(), entry);
  }
  std::vector<EntityId> faces;
  for (const Value& reference : item[Attr::Faces]) faces.push_back(reference.reference());

  const kernel::Polyhedron& polyhedron = set.polyhedron;
  std::vector<Index> corners(polyhedron.corner_count());
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    const auto found = entry_of_face.find(faces[set.face_numbers[face]]);
    if (found == entry_of_face.end()) continue;
    Index loop = polyhedron.face_starts[face];
    const auto read_loop = [&](const Value& indices) {
      if (loop == polyhedron.face_starts[face + 1])
        fail(codes::kIndexOutOfRange, indices, "has more loops than its face");
      Index corner = polyhedron.loop_starts[loop++];
      for (const Value& index : indices) {
        if (corner < polyhedron.loop_starts[loop]) corners[corner++] = read_index(index, size);
      }
    };
    read_loop(found->second[Attr::TexCoordIndex]);
    if (const Value holes = found->second[Attr::InnerTexCoordIndices]) {
      for (const Value& hole : holes) read_loop(hole);
    }
  }
  return corners;
}

void apply_texture_map(Reader& reader, Entity item, Entity map, FaceSet& set) {
  const Entity texture = mapped_texture(reader.model(), map, item);
  const Transform transform = read_texture_transform(reader, texture);
  std::vector<TexCoord> coords;
  for (const Value& entry : map[Attr::TexCoords].entity(Type::IfcTextureVertexList)[Attr::TexCoordsList])
    coords.push_back(read_tex_coord(entry, transform));

  std::vector<Index> corners = set.corner_indices;
  if (map.is(Type::IfcIndexedPolygonalTextureMap)) {
    corners = read_polygon_corners(item, map, set, coords.size());
  } else if (const Value triples = map[Attr::TexCoordIndex]) {
    corners = read_corner_triples(set, triples, coords.size());
  }
  if (std::ranges::any_of(corners, [&](Index index) { return index >= coords.size(); })) {
    fail(codes::kIndexOutOfRange, map[Attr::TexCoords], "has too few entries");
  }
  kernel::Polyhedron& polyhedron = set.polyhedron;
  for (const Index index : corners) polyhedron.tex_coords.push_back(coords[index]);
  const std::shared_ptr<const Texture> image = texture ? read_texture(reader, texture) : nullptr;
  if (!image) return;

  polyhedron.face_materials.resize(polyhedron.face_count(), kernel::kNoIndex);
  std::ranges::replace(polyhedron.face_materials, kernel::kNoIndex, polyhedron.materials.size());
  polyhedron.materials.push_back(read_item_style(reader, item));
  for (kernel::MaterialPtr& material : polyhedron.materials) material = with_image(material, image);
}

}  // namespace

std::vector<Index> read_corner_triples(const FaceSet& set, const Value& list, std::size_t size) {
  std::vector<Index> all;
  for (const Value& triple : list) {
    for (const Value& index : triple) all.push_back(read_index(index, size));
  }
  if (all.size() != 3 * std::size_t{set.faces_in_file} || set.corner_indices.size() != 3 * set.face_numbers.size()) {
    fail(codes::kIndexOutOfRange, list, "does not have three indices for each triangle");
  }
  std::vector<Index> corners;
  for (const std::size_t number : set.face_numbers)
    corners.insert(corners.end(), &all[3 * number], &all[3 * number] + 3);
  return corners;
}

void apply_face_set_maps(Reader& reader, Entity item, FaceSet& set) {
  const Relations& relations = reader.model().relations;
  if (const Entity map = relations.colour_maps.first(item)) {
    reader.attempt(
        map, [&] { apply_colour_map(map, set); }, Severity::warning);
  }
  const auto apply_texture = [&] {
    if (const Entity map = colouring_map(relations.texture_maps.of(item))) apply_texture_map(reader, item, map, set);
  };
  reader.attempt(item, apply_texture, Severity::warning);
}

}  // namespace ifckernel::converters
