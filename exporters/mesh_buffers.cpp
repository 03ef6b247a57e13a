#include <algorithm>
#include <cstring>
#include "exporters/glb/packed_mesh.hpp"
#include "ifckernel/buffers.hpp"
#include "kernel/tessellation/mesh_features.hpp"

namespace ifckernel {
namespace {

using kernel::Index;

/// Throws Error unless the lists fit each other.
std::vector<Index> part_of_each_triangle(const Mesh& mesh) {
  const std::size_t corners = 3 * mesh.triangles.size();
  bool fits = mesh.normals.size() == corners && (mesh.tex_coords.empty() || mesh.tex_coords.size() == corners) &&
              std::ranges::all_of(mesh.triangles,
                                  [&](const Triangle& t) { return std::ranges::max(t) < mesh.positions.size(); });
  std::vector<Index> part_of;
  for (Index number = 0; fits && number < mesh.parts.size(); ++number) {
    const MeshPart& part = mesh.parts[number];
    fits = part.first_triangle == part_of.size() && part.triangle_count <= mesh.triangles.size();
    if (fits) part_of.insert(part_of.end(), part.triangle_count, number);
  }
  if (!fits || part_of.size() != mesh.triangles.size())
    throw Error(codes::kInvalidOption, "The mesh's triangles, normals and parts do not fit each other.");
  return part_of;
}

void append(const exporters::Primitive& primitive, bool has_tex_coords, MeshBuffers& buffers) {
  const auto first = static_cast<Index>(buffers.positions.size() / 3);
  buffers.ranges.push_back({static_cast<Index>(buffers.indices.size()), primitive.index_count, primitive.material});
  const std::size_t width = primitive.has_short_indices() ? 2 : 4;
  for (std::size_t i = 0; i < primitive.index_count; ++i) {
    Index index = 0;  // Little-endian, like GLB.
    std::memcpy(&index, &primitive.indices[width * i], width);
    buffers.indices.push_back(first + index);
  }
  for (std::size_t at = 0; at < primitive.vertices.size(); at += primitive.floats_per_vertex()) {
    const float* vertex = &primitive.vertices[at];
    buffers.positions.insert(buffers.positions.end(), vertex, vertex + 3);
    buffers.normals.insert(buffers.normals.end(), vertex + 3, vertex + 6);
    if (primitive.textured) buffers.tex_coords.insert(buffers.tex_coords.end(), vertex + 6, vertex + 8);
  }
  if (has_tex_coords) buffers.tex_coords.resize(buffers.positions.size() / 3 * 2);
}

}  // namespace

MeshBuffers to_buffers(const Mesh& mesh, double crease_angle) {
  if (!(crease_angle >= 0 && crease_angle <= 180))
    throw Error(codes::kInvalidOption, "The crease angle must be from 0 to 180 degrees.");
  const std::vector<Index> part_of = part_of_each_triangle(mesh);
  const exporters::PackedMesh packed = exporters::pack(mesh, false);
  MeshBuffers buffers{.origin = packed.origin};
  const bool has_tex_coords = std::ranges::any_of(packed.primitives, &exporters::Primitive::textured);
  for (const exporters::Primitive& primitive : packed.primitives) append(primitive, has_tex_coords, buffers);

  const kernel::MeshFeatures features = kernel::features_of(mesh, part_of, crease_angle * kPi / 180);
  std::vector<std::size_t> first_index(mesh.triangles.size());
  for (const std::vector<const MeshPart*>& parts : exporters::parts_by_look(mesh)) {
    for (const MeshPart* part : parts) {
      for (Index t = part->first_triangle; t < part->first_triangle + part->triangle_count; ++t) {
        first_index[t] = 3 * buffers.faces.size();
        buffers.faces.push_back(features.faces[t]);
        buffers.parts.push_back(part_of[t]);
      }
    }
  }
  for (const Index corner : features.edges) {
    for (const Index end : {corner, corner + 1})
      buffers.edges.push_back(buffers.indices[first_index[corner / 3] + end % 3]);
  }
  return buffers;
}

}  // namespace ifckernel
