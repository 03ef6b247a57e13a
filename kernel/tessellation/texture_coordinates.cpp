// Texture coordinates for shapes that list none. Faces that are given one by one get the image as seen from above. A
// swept shape or a primitive gets it on each side of its box, which is what the specification says of a block.

#include "kernel/tessellation/texture_coordinates.hpp"

#include <algorithm>
#include <array>
#include "kernel/math/box.hpp"
#include "kernel/tessellation/facet_boolean.hpp"

namespace ifckernel::kernel {
namespace {

const TextureMapping* mapping_of(const MaterialPtr& material) {
  return material && material->texture && material->texture->mapping ? &*material->texture->mapping : nullptr;
}

/// Those of the side of a box that faces nearest to `normal`: upright on the four walls, and never mirrored.
std::array<Vec3, 2> image_axes(const Vec3& normal) {
  const Vec3 size{std::abs(normal.x), std::abs(normal.y), std::abs(normal.z)};
  if (size.z >= std::max(size.x, size.y)) return {Vec3{1, 0, 0}, Vec3{0, std::copysign(1.0, normal.z), 0}};
  return {size.x > size.y ? Vec3{0, std::copysign(1.0, normal.x), 0} : Vec3{-std::copysign(1.0, normal.y), 0, 0},
          Vec3{0, 0, 1}};
}

double fraction_along(const Vec3& axis, const Box& box, const Vec3& point) {
  const auto [low, high] = std::minmax({dot(axis, box.low), dot(axis, box.high)});
  return high > low ? (dot(axis, point) - low) / (high - low) : 0;
}

}  // namespace

void map_textures(const Part& part, Polyhedron& polyhedron) {
  const auto is_mapped = [](const MaterialPtr& material) { return mapping_of(material) != nullptr; };
  if (!is_mapped(part.material) && std::ranges::none_of(polyhedron.materials, is_mapped)) return;
  Box box;
  for (const Index point : polyhedron.corners) extend(box, polyhedron.points[point]);
  const bool has_sides = !may_lack_faces(*part.shape);  // Swept, not listed face by face.
  polyhedron.tex_coords.resize(polyhedron.corner_count());
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    const Index entry = polyhedron.face_materials.empty() ? kNoIndex : polyhedron.face_materials[face];
    const TextureMapping* mapping = mapping_of(entry == kNoIndex ? part.material : polyhedron.materials[entry]);
    if (mapping == nullptr) continue;
    const auto [s, t] = image_axes(has_sides ? face_area_vector(polyhedron, face) : Vec3{0, 0, 1});
    for (Index corner = polyhedron.first_corner(face); corner < polyhedron.first_corner(face + 1); ++corner) {
      const Vec3& point = polyhedron.points[polyhedron.corners[corner]];
      const Vec3 mapped = mapping->transform.point(
          mapping->fills_box ? Vec3{fraction_along(s, box, point), fraction_along(t, box, point), 0}
                             : Vec3{point.x, point.y, 0});
      polyhedron.tex_coords[corner] = {static_cast<float>(mapped.x), static_cast<float>(mapped.y)};
    }
  }
}

}  // namespace ifckernel::kernel
