// Facets the parts of a body side by side and triangulates their faces, grouped by material. Parts share no vertices,
// so the mesh is closed exactly if each part is. A body that is one solid is united first, and becomes a manifold.

#include "kernel/tessellation/mesh_body.hpp"

#include <algorithm>
#include <atomic>
#include <utility>
#include "kernel/math/transform.hpp"
#include "kernel/repair/edge_table.hpp"
#include "kernel/tessellation/facet_union.hpp"
#include "kernel/tessellation/mesh_polyhedron.hpp"
#include "kernel/tessellation/texture_coordinates.hpp"
#include "kernel/unite/manifold.hpp"

namespace ifckernel::kernel {
namespace {

/// Each becomes a fin with two sides, so a watertight polyhedron stays so.
void add_spikes(const Extrusion& extrusion, Polyhedron& prism) {
  for (const TrimmedCurve& spike : extrusion.profile.spikes) {
    Polyhedron fin{.points = {spike.start, spike.end, spike.end + extrusion.offset, spike.start + extrusion.offset}};
    fin.add_face(std::array<Index, 4>{0, 1, 2, 3});
    fin.add_face(std::array<Index, 4>{0, 3, 2, 1});
    append(prism, fin);
  }
}

BodyMesh mesh_union(const Union& united, const Context& context) {
  const Polyhedron triangles = manifold_triangles(united.polyhedron, context);
  // The mesh has a part for each entry of the palette that is used, in their order.
  std::vector<bool> is_used(united.sources.size());
  for (const Index entry : triangles.face_materials) is_used[entry] = true;
  std::vector<Index> body_parts;
  for (Index entry = 0; entry < is_used.size(); ++entry) {
    if (is_used[entry]) body_parts.push_back(united.sources[entry].part);
  }
  return {mesh_polyhedron(triangles, true, nullptr, context).mesh, std::move(body_parts)};
}

struct PartMesh {
  Mesh mesh;
  bool closed = true;   ///< A part that fails leaves no hole.
  double expected = 0;  ///< The triangles that it has counted towards the limit.
  bool is_made = false;
  std::vector<Finding> findings{};
};

/// `before` is the number of triangles in the earlier parts.
PartMesh mesh_part(const Part& part, double before, const MeshOptions& options, FacetFallback fallback,
                   Context context) {
  PartMesh result{.is_made = true};
  const SourceId source = part.shape->source != 0 ? part.shape->source : part.item;
  context.checkpoint();
  context.attempt(source, [&] {
    Polyhedron polyhedron =
        facet(*part.shape, MeshTolerance::of(options).finer(greatest_stretch(part.placement)), fallback, context);
    const auto* extrusion = std::get_if<Extrusion>(&part.shape->node);
    if (extrusion != nullptr) add_spikes(*extrusion, polyhedron);
    result.expected = polyhedron.corner_count() - 2.0 * polyhedron.face_count();
    enforce_limit("triangles", context.limits().triangles, before + result.expected);
    map_textures(part, polyhedron);
    transform(polyhedron, part.placement);
    if (!std::ranges::all_of(polyhedron.points, is_finite))
      throw Fault(codes::kDegenerateGeometry, 0, "Its coordinates overflow.");
    const bool closed_by_construction = polyhedron.solid && extrusion != nullptr;
    const bool closed = closed_by_construction || is_watertight(polyhedron);
    auto [mesh, has_crossing_loops] = mesh_polyhedron(polyhedron, closed, part.material, context);
    if (has_crossing_loops)
      context.warn(codes::kCrossingBounds, source, "The bounds of a face cross, so some of its triangles overlap.");
    result.mesh = std::move(mesh);
    result.closed = closed;
  });
  result.findings = context.findings();
  return result;
}

void append(Mesh& whole, const Mesh& part) {
  const auto first_point = static_cast<Index>(whole.positions.size());
  for (const MeshPart& own : part.parts)
    whole.parts.emplace_back(own).first_triangle += static_cast<Index>(whole.triangles.size());
  for (const auto& [a, b, c] : part.triangles)
    whole.triangles.push_back({first_point + a, first_point + b, first_point + c});
  if (!part.tex_coords.empty()) whole.tex_coords.resize(whole.normals.size());
  whole.tex_coords.insert(whole.tex_coords.end(), part.tex_coords.begin(), part.tex_coords.end());
  whole.normals.insert(whole.normals.end(), part.normals.begin(), part.normals.end());
  whole.positions.insert(whole.positions.end(), part.positions.begin(), part.positions.end());
}

Mesh joined(std::vector<PartMesh> parts) {
  if (parts.size() == 1) return std::move(parts.front().mesh);
  std::size_t points = 0;
  std::size_t triangles = 0;
  for (const PartMesh& part : parts) {
    points += part.mesh.positions.size();
    triangles += part.mesh.triangles.size();
  }
  Mesh whole{.closed = triangles > 0 && std::ranges::all_of(parts, &PartMesh::closed)};
  whole.positions.reserve(points);
  whole.triangles.reserve(triangles);
  whole.normals.reserve(3 * triangles);
  for (PartMesh& part : parts) append(whole, std::exchange(part.mesh, {}));
  if (!whole.tex_coords.empty()) whole.tex_coords.resize(whole.normals.size());
  return whole;
}

}  // namespace

BodyMesh mesh_body(const Body& body, const MeshOptions& options, FacetFallback fallback, Context& context) {
  if (body.is_one_solid) return mesh_union(*union_of(body, MeshTolerance::of(options), fallback, context), context);
  const auto limit = static_cast<double>(context.limits().triangles);
  std::vector<PartMesh> parts(body.parts.size());
  std::atomic<std::size_t> made = 0;
  context.for_each(parts.size(), [&](std::size_t index, const Context& step) {
    if (static_cast<double>(made) > limit) return;
    parts[index] = mesh_part(body.parts[index], 0, options, fallback, step.branch());
    made += parts[index].mesh.triangles.size();
  });
  // Which parts the limit admits depends on those before them, and must not on the threads.
  std::vector<Index> body_parts;
  double triangles = 0;
  for (Index index = 0; index < parts.size(); ++index) {
    PartMesh& part = parts[index];
    if (!part.is_made || (triangles > 0 && triangles + part.expected > limit))
      part = mesh_part(body.parts[index], triangles, options, fallback, context.branch());
    context.report(part.findings);
    triangles += static_cast<double>(part.mesh.triangles.size());
    body_parts.insert(body_parts.end(), part.mesh.parts.size(), index);
  }
  return {joined(std::move(parts)), std::move(body_parts)};
}

Mesh to_mesh(const Polyhedron& polyhedron) {
  return mesh_polyhedron(polyhedron, is_watertight(polyhedron), nullptr, {}).mesh;
}

}  // namespace ifckernel::kernel
