// A GPU wants one index for position, normal and texture coordinates, where a Mesh has normals by corner. Corners that
// agree in all three get one vertex, found in a short chain of the vertices at their point; a match that the chain
// misses costs only a vertex. There is one primitive for each look, and the triangles keep their order within it.

#include "exporters/glb/packed_mesh.hpp"

#include <algorithm>
#include <cstring>

#include <iterator>
#include <unordered_map>
#include "exporters/distinct_floats.hpp"
#include "exporters/floats.hpp"
#include "kernel/math/box.hpp"
#include "kernel/shape/body.hpp"
#include "kernel/tessellation/wire_polylines.hpp"

namespace ifckernel::exporters {
namespace {

using kernel::Index;
using kernel::kNoIndex;

/// Beyond this many metres from its origin, a float is coarser than a few micrometres.
constexpr double kFloatRange = 64;

Vec3 origin_for(const Box& box) { return !box.empty() && norm(centre(box)) > kFloatRange ? centre(box) : Vec3{}; }

/// The vertices must be there.
void set_indices(Primitive& primitive, const std::vector<Index>& indices) {
  primitive.index_count = static_cast<std::uint32_t>(indices.size());
  if (!primitive.has_short_indices()) {
    primitive.indices.assign(reinterpret_cast<const char*>(indices.data()), indices.size() * sizeof(Index));
    return;
  }
  primitive.indices.resize((indices.size() + 1) / 2 * 4);
  for (std::size_t i = 0; i < indices.size(); ++i) {
    const auto index = static_cast<std::uint16_t>(indices[i]);
    std::memcpy(&primitive.indices[2 * i], &index, sizeof(index));
  }
}

void set_bounds(Primitive& primitive) {
  primitive.low.fill(std::numeric_limits<float>::max());
  primitive.high.fill(std::numeric_limits<float>::lowest());
  for (std::size_t first = 0; first < primitive.vertices.size(); first += primitive.floats_per_vertex()) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      primitive.low[axis] = std::min(primitive.low[axis], primitive.vertices[first + axis]);
      primitive.high[axis] = std::max(primitive.high[axis], primitive.vertices[first + axis]);
    }
  }
}

/// Gives corners with the same point, normal and texture coordinates the same vertex.
class VertexMaker {
 public:
  explicit VertexMaker(const Mesh& mesh) : mesh_(mesh) {}

  void fill(Primitive& primitive, const std::vector<const MeshPart*>& parts) {
    latest_.assign(mesh_.positions.size(), kNoIndex);
    vertices_.clear();
    indices_.clear();
    std::size_t corners = 0;
    for (const MeshPart* part : parts) corners += 3 * std::size_t{part->triangle_count};
    vertices_.reserve(corners);
    indices_.reserve(corners);
    for (const MeshPart* part : parts) {
      for (Index corner = 3 * part->first_triangle; corner < 3 * (part->first_triangle + part->triangle_count);
           ++corner) {
        indices_.push_back(vertex_of(corner, primitive.textured));
      }
    }
    write_vertices(primitive);
    set_bounds(primitive);
    set_indices(primitive, indices_);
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
    for (const Vertex& vertex : vertices_) {
      const std::array<float, 3> position = to_floats(mesh_.positions[point_of(vertex.corner)]);
      for (std::size_t axis = 0; axis < 3; ++axis) {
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

  const Mesh& mesh_;
  std::vector<Index> latest_;  ///< Each point's latest vertex.
  std::vector<Vertex> vertices_;
  std::vector<Index> indices_;
};

}  // namespace

std::vector<std::vector<const MeshPart*>> parts_by_look(const Mesh& mesh) {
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
  return groups;
}

PackedMesh pack(Mesh mesh, bool is_manifold) {
  Box box;
  for (const Vec3& position : mesh.positions) extend(box, position);
  PackedMesh packed{origin_for(box), mesh.closed, mesh.triangles.size(), {}};
  for (Vec3& position : mesh.positions) position -= packed.origin;
  if (is_manifold) DistinctFloats(1).keep_apart(mesh.positions, mesh.triangles);

  VertexMaker maker(mesh);
  for (const std::vector<const MeshPart*>& parts : parts_by_look(mesh)) {
    Primitive& primitive = packed.primitives.emplace_back();
    primitive.material = parts[0]->material;
    primitive.textured = primitive.material && primitive.material->texture && !mesh.tex_coords.empty();
    maker.fill(primitive, parts);
  }
  return packed;
}

PackedMesh pack(const std::vector<Polyline>& polylines) {
  PackedMesh packed{.origin = origin_for(kernel::bounds(polylines)), .closed = true};
  std::unordered_map<kernel::Fingerprint, std::size_t, kernel::FingerprintHash> numbers;
  std::vector<std::vector<Index>> indices;
  for (const Polyline& polyline : polylines) {
    const Primitive::Mode mode = polyline.points.size() == 1 ? Primitive::Mode::points : Primitive::Mode::lines;
    const auto [entry, is_new] = numbers.try_emplace(
        kernel::Hasher().add(kernel::fingerprint(polyline.material), mode).finish(), numbers.size());
    if (is_new) {
      packed.primitives.push_back({mode, polyline.material});
      indices.emplace_back();
    }
    Primitive& primitive = packed.primitives[entry->second];
    const auto first = static_cast<Index>(primitive.vertex_count());
    if (mode == Primitive::Mode::points) indices[entry->second].push_back(first);
    for (Index i = 1; i < polyline.points.size(); ++i)
      indices[entry->second].insert(indices[entry->second].end(), {first + i - 1, first + i});
    for (const Vec3& point : polyline.points)
      std::ranges::copy(to_floats(point - packed.origin), std::back_inserter(primitive.vertices));
  }
  for (std::size_t i = 0; i < indices.size(); ++i) {
    set_bounds(packed.primitives[i]);
    set_indices(packed.primitives[i], indices[i]);
  }
  return packed;
}

}  // namespace ifckernel::exporters
