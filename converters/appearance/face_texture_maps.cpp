#include "converters/appearance/face_texture_maps.hpp"

#include <algorithm>
#include <map>
#include "converters/appearance/styles.hpp"
#include "converters/appearance/texture.hpp"
#include "converters/appearance/texture_mapping.hpp"
#include "converters/placements/axes.hpp"
#include "converters/source_model.hpp"
#include "kernel/math/transform.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Index;

/// The polygon of the outer bound, or else of the first.
std::vector<Vec3> read_outer_points(Reader& reader, Entity face) {
  Entity outer;
  for (const Value& reference : face[Attr::Bounds]) {
    if (!outer || reference.entity().is(Type::IfcFaceOuterBound)) outer = reference.entity();
  }
  std::vector<Vec3> points;
  if (!outer) return points;
  for (const Value& point : outer[Attr::Bound].entity(Type::IfcPolyLoop)[Attr::Polygon])
    points.push_back(read_point(reader, point));
  return points;
}

/// The coordinates of a face's outer points, and from those, of any point in its plane.
class FaceMap {
 public:
  FaceMap(Reader& reader, Entity map, Entity face, Entity texture) : points_(read_outer_points(reader, face)) {
    const Transform transform = read_texture_transform(reader, texture);
    for (const Value& vertex : map[Attr::Vertices])
      coords_.push_back(read_tex_coord(vertex.entity(Type::IfcTextureVertex)[Attr::Coordinates], transform));
    if (points_.size() == coords_.size() + 1 && points_.back() == points_.front()) points_.pop_back();
    if (points_.size() < 3 || coords_.size() < points_.size())
      fail(codes::kIndexOutOfRange, map[Attr::Vertices], "does not have an entry for each point of its face");
  }

  [[nodiscard]] TexCoord at(const Vec3& point) const {
    if (const auto own = std::ranges::find(points_, point); own != points_.end()) return coords_[own - points_.begin()];
    // A hole is cut out of the image, which is continued from the largest triangle of the outline's fan.
    const auto normal = [&](std::size_t i) { return cross(points_[i] - points_[0], points_[i + 1] - points_[0]); };
    std::size_t best = 1;
    for (std::size_t i = 2; i + 1 < points_.size(); ++i) best = norm(normal(i)) > norm(normal(best)) ? i : best;
    if (normal(best) == Vec3{}) return coords_[0];
    const Vec3 weights =
        inverse({points_[best] - points_[0], points_[best + 1] - points_[0], normal(best), points_[0]}).point(point);
    const auto blend = [&](std::size_t k) {
      return static_cast<float>(coords_[0][k] + weights.x * (coords_[best][k] - coords_[0][k]) +
                                weights.y * (coords_[best + 1][k] - coords_[0][k]));
    };
    return {blend(0), blend(1)};
  }

 private:
  std::vector<Vec3> points_;
  std::vector<TexCoord> coords_;
};

}  // namespace

bool has_face_texture_maps(const SourceModel& model) { return !model.relations.face_texture_maps.targets().empty(); }

void apply_face_texture_maps(Reader& reader, Entity item, std::span<const Entity> faces,
                             kernel::Polyhedron& polyhedron) {
  std::map<std::pair<Index, EntityId>, Index> entries;  // In the palette, for a face's entry before and a texture.
  const auto apply = [&](Index face) {
    const Entity map = colouring_map(reader.model().relations.face_texture_maps.of(faces[face]));
    if (!map) return;
    const Entity texture = mapped_texture(reader.model(), map, item);
    const std::shared_ptr<const Texture> image = texture ? read_texture(reader, texture) : nullptr;
    if (!image) return;
    const FaceMap coords(reader, map, faces[face], texture);
    polyhedron.tex_coords.resize(polyhedron.corner_count());
    for (Index corner = polyhedron.first_corner(face); corner < polyhedron.first_corner(face + 1); ++corner)
      polyhedron.tex_coords[corner] = coords.at(polyhedron.points[polyhedron.corners[corner]]);
    polyhedron.face_materials.resize(polyhedron.face_count(), kernel::kNoIndex);
    Index& entry = polyhedron.face_materials[face];
    const auto [known, is_new] = entries.try_emplace({entry, texture.id()}, polyhedron.materials.size());
    if (is_new)
      polyhedron.materials.push_back(
          with_image(entry == kernel::kNoIndex ? read_item_style(reader, item) : polyhedron.materials[entry], image));
    entry = known->second;
  };
  for (Index face = 0; face < faces.size(); ++face)
    reader.attempt(
        faces[face], [&] { apply(face); }, Severity::warning);
}

}  // namespace ifckernel::converters
