#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "ifckernel/mesh.hpp"
#include "ifckernel/polyline.hpp"
#include "kernel/shape/polyhedron.hpp"

namespace ifckernel::exporters {

/// The triangles, lines or points of one material, as a GPU takes them.
struct Primitive {
  /// OpenGL's numbers.
  enum class Mode : std::uint8_t { points = 0, lines = 1, triangles = 4 };

  Mode mode = Mode::triangles;
  kernel::MaterialPtr material;
  bool textured = false;
  std::vector<float>
      vertices;         ///< For each in turn: position, a triangle's normal and, if textured, texture coordinates.
  std::string indices;  ///< Of two bytes or four, padded to a multiple of four.
  std::uint32_t index_count = 0;
  std::array<float, 3> low{};
  std::array<float, 3> high{};

  [[nodiscard]] std::size_t floats_per_vertex() const { return mode != Mode::triangles ? 3 : textured ? 8 : 6; }
  [[nodiscard]] std::size_t vertex_count() const { return vertices.size() / floats_per_vertex(); }
  [[nodiscard]] bool has_short_indices() const { return vertex_count() < 0xFFFF; }
};

struct PackedMesh {
  Vec3 origin;  ///< What the positions are measured from, so that they keep their precision as floats.
  bool closed = false;
  std::uint64_t triangles = 0;
  std::vector<Primitive> primitives;
};

/// The parts that go into each primitive, in order.
std::vector<std::vector<const MeshPart*>> parts_by_look(const Mesh& mesh);

/// A mesh that `is_manifold` stays so as floats.
PackedMesh pack(Mesh mesh, bool is_manifold);

PackedMesh pack(const std::vector<Polyline>& polylines);

}  // namespace ifckernel::exporters
