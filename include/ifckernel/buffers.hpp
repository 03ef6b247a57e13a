#pragma once

#include <cstdint>
#include <memory>
#include <vector>
#include "ifckernel/api.hpp"
#include "ifckernel/mesh.hpp"

namespace ifckernel {

/// Consecutive indices that one call draws.
struct DrawRange {
  std::uint32_t first_index = 0;
  std::uint32_t index_count = 0;
  std::shared_ptr<const Material> material;  ///< Null if the file gives none.
};

/// A mesh as a GPU takes it, and as GLB holds it: one index for position, normal and texture coordinates.
struct MeshBuffers {
  Vec3 origin;                    ///< What the positions are measured from, so that floats keep their precision.
  std::vector<float> positions;   ///< Three for each vertex.
  std::vector<float> normals;     ///< Likewise.
  std::vector<float> tex_coords;  ///< Two for each vertex, or none at all. (0, 0) is the image's upper left corner.
  std::vector<std::uint32_t> indices;  ///< Three for each triangle.
  std::vector<DrawRange> ranges;       ///< One for each look. They cover `indices`, in order.
  std::vector<std::uint32_t> edges;    ///< Two vertices for each crease and border, to be drawn as lines.
  /// For each triangle, its face, numbered from 0: triangles of one part that join in one plane, or in one smooth
  /// curved surface.
  std::vector<std::uint32_t> faces;
  std::vector<std::uint32_t> parts;  ///< For each triangle, its place in Mesh::parts.
};

/// An edge is a crease if the surface's normal turns there by more than `crease_angle`, in degrees. Throws Error if the
/// mesh's lists do not fit each other.
IFCKERNEL_API MeshBuffers to_buffers(const Mesh& mesh, double crease_angle = 20);

}  // namespace ifckernel
