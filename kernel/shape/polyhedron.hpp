#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "ifckernel/mesh.hpp"
#include "kernel/shape/vector.hpp"

namespace ifckernel::kernel {

using Index = std::uint32_t;
inline constexpr Index kNoIndex = ~Index{0};

using MaterialPtr = std::shared_ptr<const Material>;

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

  /// The point indices of one loop.
  [[nodiscard]] std::span<const Index> loop(Index index) const {
    return std::span(corners).subspan(loop_starts[index], loop_starts[index + 1] - loop_starts[index]);
  }
};

/// The loop's normal, as long as its area is large.
Vec3 loop_area_vector(const Polyhedron& polyhedron, Index loop);

/// The sum over the face's loops.
Vec3 face_area_vector(const Polyhedron& polyhedron, Index face);

/// Negative if a closed polyhedron is inside out.
double signed_volume(const Polyhedron& polyhedron);

/// Whether every edge is walked equally often in both directions.
bool is_watertight(const Polyhedron& polyhedron);

Box bounds(const Polyhedron& polyhedron);

/// Turns a face over. The corners' normals stay as they are.
void reverse_face(Polyhedron& polyhedron, Index face);

/// Faces keep pointing outward if `t` mirrors.
void transform(Polyhedron& polyhedron, const Transform& t);

/// Adds the points and faces of `other`, sharing none.
void append(Polyhedron& polyhedron, const Polyhedron& other);

}  // namespace ifckernel::kernel
