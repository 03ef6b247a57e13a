#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "ifckernel/mesh.hpp"
#include "kernel/math/vector.hpp"

namespace ifckernel::kernel {

using MaterialPtr = std::shared_ptr<const Material>;

inline Normal to_normal(const Vec3& v) {
  return {static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)};
}

inline Vec3 to_vector(const Normal& normal) { return {normal[0], normal[1], normal[2]}; }

/// Polygons with holes over shared points. It describes faceted input, and is what everything becomes on its way to
/// a mesh. To fill it, push a loop's corners and call end_loop; after a face's loops, call end_face.
struct Polyhedron {
  std::vector<Vec3> points;
  std::vector<Index> corners;          ///< Each corner's point, loop after loop; no loop repeats its first corner.
  std::vector<Index> loop_starts{0};   ///< Each loop's first corner, and then the number of corners.
  std::vector<Index> face_starts{0};   ///< Each face's first loop, and then the number of loops.
  std::vector<Normal> normals;         ///< One for each corner, or none. A zero vector stands for the face's normal.
  std::vector<TexCoord> tex_coords;    ///< One for each corner, or none.
  std::vector<MaterialPtr> materials;  ///< The palette of `face_materials`.
  std::vector<Index> face_materials;   ///< One for each face, or none. kNoIndex stands for the part's material.
  bool solid = true;                   ///< Is meant to enclose a volume, so that a gap is a fault.

  void end_loop() { loop_starts.push_back(corner_count()); }
  void end_face() { face_starts.push_back(loop_count()); }

  /// Adds a face without holes.
  void add_face(std::span<const Index> loop) {
    corners.insert(corners.end(), loop.begin(), loop.end());
    end_loop();
    end_face();
  }

  [[nodiscard]] Index corner_count() const { return static_cast<Index>(corners.size()); }
  [[nodiscard]] Index loop_count() const { return static_cast<Index>(loop_starts.size() - 1); }
  [[nodiscard]] Index face_count() const { return static_cast<Index>(face_starts.size() - 1); }

  /// A face's corners run from first_corner(face) up to first_corner(face + 1).
  [[nodiscard]] Index first_corner(Index face) const { return loop_starts[face_starts[face]]; }

  /// Null stands for the part's.
  [[nodiscard]] MaterialPtr material_of(Index face) const {
    return face_materials.empty() || face_materials[face] == kNoIndex ? nullptr : materials[face_materials[face]];
  }

  /// The point indices of one loop.
  [[nodiscard]] std::span<const Index> loop(Index index) const {
    return std::span(corners).subspan(loop_starts[index], loop_starts[index + 1] - loop_starts[index]);
  }
};

/// Calls `visit(from, to)` with the two corners of each side of a loop.
template <class Visit>
void for_each_side(const Polyhedron& polyhedron, Index loop, const Visit& visit) {
  const Index first = polyhedron.loop_starts[loop];
  const Index end = polyhedron.loop_starts[loop + 1];
  for (Index corner = first; corner < end; ++corner) visit(corner, corner + 1 < end ? corner + 1 : first);
}

/// The same for all loops.
template <class Visit>
void for_each_side(const Polyhedron& polyhedron, const Visit& visit) {
  for (Index loop = 0; loop < polyhedron.loop_count(); ++loop) for_each_side(polyhedron, loop, visit);
}

/// The points and palette of `source`, ready to take faces made from its own.
Polyhedron without_faces(const Polyhedron& source);

/// Pushes a corner of `source` with its normal and texture coordinates.
inline void copy_corner(const Polyhedron& source, Index corner, Polyhedron& target) {
  target.corners.push_back(source.corners[corner]);
  if (!source.normals.empty()) target.normals.push_back(source.normals[corner]);
  if (!source.tex_coords.empty()) target.tex_coords.push_back(source.tex_coords[corner]);
}

/// Pushes a corner at `point` whose normal and texture coordinates are a weighted sum of those of corners of `source`.
void blend_corner(const Polyhedron& source, const Triangle& corners, const Vec3& weights, Index point,
                  Polyhedron& target);

/// Pushes a whole loop of `source`, and ends it.
void copy_loop(const Polyhedron& source, Index loop, Polyhedron& target);

/// Ends a face that takes its material from a face of `source`.
inline void end_face_like(const Polyhedron& source, Index face, Polyhedron& target) {
  target.end_face();
  if (!source.face_materials.empty()) target.face_materials.push_back(source.face_materials[face]);
}

void copy_face(const Polyhedron& source, Index face, Polyhedron& target);

/// The loop's vector area: its normal times its area.
Vec3 loop_area_vector(const Polyhedron& polyhedron, Index loop);

/// The sum over the face's loops.
Vec3 face_area_vector(const Polyhedron& polyhedron, Index face);

/// Negative if a closed polyhedron is inside out.
double signed_volume(const Polyhedron& polyhedron);

Box bounds(const Polyhedron& polyhedron);

void reverse_loop(Polyhedron& polyhedron, Index loop);

/// Reverses the orientation of a face. The corners' normals stay as they are.
void reverse_face(Polyhedron& polyhedron, Index face);

/// Faces keep pointing outward if `t` mirrors.
void transform(Polyhedron& polyhedron, const Transform& t);

/// Adds the points and faces of `other`, sharing none.
void append(Polyhedron& polyhedron, const Polyhedron& other);

}  // namespace ifckernel::kernel
