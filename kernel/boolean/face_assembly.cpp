// Turns winged edges back into a polyhedron. A corner takes its normal and texture coordinates from the face that it
// came from.

#include "kernel/boolean/face_assembly.hpp"

#include <algorithm>
#include <utility>

#include "kernel/boolean/loop_chainer.hpp"

namespace ifckernel::kernel {
namespace {

/// The weights that give `point` from three corners of a face, preferring corners that surround it.
std::pair<Triangle, Vec3> barycentric(const Polyhedron& polyhedron, Index face, const Vec3& normal, const Vec3& point) {
  const Index first = polyhedron.first_corner(face);
  const auto at = [&](Index corner) { return polyhedron.points[polyhedron.corners[corner]] - point; };
  std::pair<Triangle, Vec3> best{{first, first, first}, {1, 0, 0}};
  double best_least = -Box::kFar;
  for (Index k = first + 1; k + 1 < polyhedron.first_corner(face + 1) && best_least < 0; ++k) {
    const Vec3 areas{dot(cross(at(k), at(k + 1)), normal), dot(cross(at(k + 1), at(first)), normal),
                     dot(cross(at(first), at(k)), normal)};
    const double total = areas.x + areas.y + areas.z;
    const double least = std::min({areas.x, areas.y, areas.z}) / total;
    if (!(total > 0 && least > best_least)) continue;
    best = {{first, k, k + 1}, areas / total};
    best_least = least;
  }
  return best;
}

/// Gives the last face of `target`, whose corners are still the geometry's points, its normals and texture coordinates.
void shade_last_face(const BiasedOperand& operand, Index face, bool turned_over, BooleanGeometry& geometry,
                     Polyhedron& target) {
  const Polyhedron& source = *operand.polyhedron;
  const Index first = source.first_corner(face);
  const bool has_normals = !source.normals.empty() && source.normals[first] != Normal{};
  if (!has_normals && source.tex_coords.empty()) return;

  Renumbering& numbers = geometry.point_numbers;
  numbers.restart(geometry.points.size());
  std::vector<Index> own_corners;
  for (Index corner = first; corner < source.first_corner(face + 1); ++corner) {
    if (numbers.add(geometry.first_copies[operand.corner_points[corner]]) == own_corners.size())
      own_corners.push_back(corner);
  }
  const Index start = target.first_corner(target.face_count() - 1);
  const std::vector<Index> points(target.corners.begin() + start, target.corners.end());
  target.corners.resize(start);
  if (!source.normals.empty()) target.normals.resize(start);
  if (!source.tex_coords.empty()) target.tex_coords.resize(start);
  for (const Index point : points) {
    if (numbers[point] != kNoIndex) {
      copy_corner(source, own_corners[numbers[point]], target);
      target.corners.back() = point;
    } else {
      const Vec3& normal = geometry.planes[operand.first_face + face].normal;
      const auto [corners, weights] = barycentric(source, face, normal, geometry.points[point]);
      blend_corner(source, corners, weights, point, target);
    }
    if (turned_over && !source.normals.empty()) target.normals.back() = to_normal(-to_vector(target.normals.back()));
  }
}

void number_faces_in_order(const WingedEdges& edges, BooleanGeometry& geometry) {
  Renumbering& numbers = geometry.face_numbers;
  numbers.restart(geometry.planes.size());
  for (const WingedEdge& edge : edges)
    for_each_wing(edge, [&](Index face, Index /*from*/, Index /*to*/) { numbers.add(face); });
  std::vector<Index> faces(numbers.indices().begin(), numbers.indices().end());
  std::ranges::sort(faces);
  numbers.restart(geometry.planes.size());
  for (const Index face : faces) numbers.add(face);
}

/// Gives the corners from `first_corner` on points of the polyhedron's own.
void copy_points(Index first_corner, BooleanGeometry& geometry, Polyhedron& target) {
  Renumbering& numbers = geometry.point_numbers;
  numbers.restart(geometry.points.size());
  const auto first_point = static_cast<Index>(target.points.size());
  for (Index& point : std::span(target.corners).subspan(first_corner)) point = first_point + numbers.add(point);
  if (first_point == 0) target.points.reserve(numbers.size());
  for (const Index point : numbers.indices()) target.points.push_back(geometry.points[point]);
}

}  // namespace

void add_faces(const WingedEdges& edges, std::span<const BiasedOperand> operands, bool tools_line_a_cut,
               BooleanGeometry& geometry, Combined& result) {
  number_faces_in_order(edges, geometry);
  const Renumbering& faces = geometry.face_numbers;
  const SideTable sides(edges, faces);
  Polyhedron& target = result.polyhedron;
  const Index first_corner = target.corner_count();
  if (first_corner == 0) {
    target.corners.reserve(2 * edges.size());
    target.loop_starts.reserve(2 * faces.size());
    target.face_starts.reserve(faces.size() + 1);
    result.sources.reserve(faces.size());
  }
  LoopChainer chainer;
  Index operand = 0;
  Index first_material = 0;
  for (Index number = 0; number < faces.size(); ++number) {
    chainer.add_loops(sides.of(number), target);
    if (target.loop_count() == target.face_starts.back()) continue;
    target.end_face();

    while (operand + 1 < operands.size() && faces.indices()[number] >= operands[operand + 1].first_face)
      first_material += static_cast<Index>(operands[operand++].polyhedron->materials.size());
    const Index face = faces.indices()[number] - operands[operand].first_face;
    const bool lines_a_cut = tools_line_a_cut && operand > 0;
    result.sources.push_back({operand, face});
    shade_last_face(operands[operand], face, lines_a_cut, geometry, target);
    if (target.materials.empty()) continue;
    const std::vector<Index>& materials = operands[operand].polyhedron->face_materials;
    const bool is_plain = lines_a_cut || materials.empty() || materials[face] == kNoIndex;
    target.face_materials.push_back(is_plain ? kNoIndex : first_material + materials[face]);
  }
  if (!target.normals.empty()) target.normals.resize(target.corner_count());
  if (!target.tex_coords.empty()) target.tex_coords.resize(target.corner_count());
  copy_points(first_corner, geometry, target);
}

}  // namespace ifckernel::kernel
