// A GPU wants one index for position, normal and texture coordinates, where a Mesh has normals by corner. Corners that
// agree in all three get one vertex, found in a short chain of the vertices at their point; a match that the chain
// misses costs only a vertex. There is one primitive for each look, and the triangles keep their order within it.

#include "exporters/glb/packed_mesh.hpp"

#include <algorithm>
#include <cstring>

#include "exporters/distinct_floats.hpp"
#include "exporters/floats.hpp"
#include "kernel/math/box.hpp"
#include "kernel/shape/body.hpp"

namespace ifckernel::exporters {
namespace {

using kernel::Index;
using kernel::kNoIndex;

/// Beyond this many metres from its origin, a float is coarser than a few micrometres.
constexpr double kFloatRange = 64;

/// Gives corners with the same point, normal and texture coordinates the same vertex.
class VertexMaker {
 public:
  explicit VertexMaker(const Mesh& mesh) : mesh_(mesh) {}

  void fill(Primitive& primitive, const std::vector<const MeshPart*>& parts) {
    latest_.assign(mesh_.positions.size(), kNoIndex);
    vertices_.clear();
    indices_.clear();
    for (const MeshPart* part : parts) {
      for (Index corner = 3 * part->first_triangle; corner < 3 * (part->first_triangle + part->triangle_count);
           ++corner) {
        indices_.push_back(vertex_of(corner, primitive.textured));
      }
    }
    write_vertices(primitive);
    write_indices(primitive);
  }

 private:
  struct Vertex {
    Index corner;   ///< The first that used it.
    Index earlier;  ///< The vertex before it at the same point.
  };

  [[nodiscard]] Index point_of(Index corner) const { return mesh_.triangles[corner / 3][corner % 3]; }

  Index vertex_of(Index corner, bool textured) {
    // Looking further back would be quadratic at the tip of a cone, and would seldom find anything.
    constexpr int kLookBack = 8;
    Index& latest = latest_[point_of(corner)];
    Index vertex = latest;
    for (int i = 0; i < kLookBack && vertex != kNoIndex; ++i, vertex = vertices_[vertex].earlier) {
      const Index other = vertices_[vertex].corner;
      if (mesh_.normals[other] == mesh_.normals[corner] &&
          (!textured || mesh_.tex_coords[other] == mesh_.tex_coords[corner]))
        return vertex;
    }
    vertices_.push_back({corner, latest});
    return latest = static_cast<Index>(vertices_.size() - 1);
  }

  void write_vertices(Primitive& primitive) const {
    primitive.vertices.resize(vertices_.size() * primitive.floats_per_vertex());
    float* out = primitive.vertices.data();
    primitive.low.fill(std::numeric_limits<float>::max());
    primitive.high.fill(std::numeric_limits<float>::lowest());
    for (const Vertex& vertex : vertices_) {
      const std::array<float, 3> position = to_floats(mesh_.positions[point_of(vertex.corner)]);
      for (std::size_t axis = 0; axis < 3; ++axis) {
        primitive.low[axis] = std::min(primitive.low[axis], position[axis]);
        primitive.high[axis] = std::max(primitive.high[axis], position[axis]);
        out[axis] = position[axis];
        out[3 + axis] = mesh_.normals[vertex.corner][axis];
      }
      if (primitive.textured) {
        out[6] = mesh_.tex_coords[vertex.corner][0];
        out[7] = 1 - mesh_.tex_coords[vertex.corner][1];  // glTF counts from the top.
      }
      out += primitive.floats_per_vertex();
    }
  }

  void write_indices(Primitive& primitive) const {
    primitive.index_count = static_cast<std::uint32_t>(indices_.size());
    if (!primitive.has_short_indices()) {
      primitive.indices.assign(reinterpret_cast<const char*>(indices_.data()), indices_.size() * sizeof(Index));
      return;
    }
    primitive.indices.resize((indices_.size() + 1) / 2 * 4);
    for (std::size_t i = 0; i < indices_.size(); ++i) {
      const auto index = static_cast<std::uint16_t>(indices_[i]);
      std::memcpy(&primitive.indices[2 * i], &index, sizeof(index));
    }
  }

  const Mesh& mesh_;
  std::vector<Index> latest_;  ///< Each point's latest vertex.
  std::vector<Vertex> vertices_;
  std::vector<Index> indices_;
};

}  // namespace

PackedMesh pack(Mesh mesh, bool is_manifold) {
  Box box;
  for (const Vec3& position : mesh.positions) extend(box, position);
  PackedMesh packed{
      !box.empty() && norm(centre(box)) > kFloatRange ? centre(box) : Vec3{}, mesh.closed, mesh.triangles.size(), {}};
  for (Vec3& position : mesh.positions) position -= packed.origin;
  if (is_manifold) DistinctFloats(1).keep_apart(mesh.positions, mesh.triangles);

  std::vector<kernel::Fingerprint> looks;
  std::vector<std::vector<const MeshPart*>> groups;
  for (const MeshPart& part : mesh.parts) {
    const kernel::Fingerprint look = mesh.parts.size() > 1 ? kernel::fingerprint(part.material) : kernel::Fingerprint{};
    const auto group = static_cast<std::size_t>(std::ranges::find(looks, look) - looks.begin());
    if (group == looks.size()) {
      looks.push_back(look);
      groups.emplace_back();
    }
    groups[group].push_back(&part);
  }

  VertexMaker maker(mesh);
  for (const std::vector<const MeshPart*>& parts : groups) {
    Primitive& primitive = packed.primitives.emplace_back();
    primitive.material = parts[0]->material;
    primitive.textured = primitive.material && primitive.material->texture && !mesh.tex_coords.empty();
    maker.fill(primitive, parts);
  }
  return packed;
}

}  // namespace ifckernel::exporters
