#include "kernel/shape/polyhedron.hpp"

#include <algorithm>

#include "kernel/math/box.hpp"
#include "kernel/math/transform.hpp"

namespace ifckernel::kernel {
namespace {

/// Appends per-corner or per-face values, filling in for whichever side has none.
template <class T>
void append_values(std::vector<T>& values, std::size_t count, const std::vector<T>& more, std::size_t more_count,
                   const T& filler) {
  if (values.empty() && more.empty()) return;
  values.resize(count, filler);
  values.insert(values.end(), more.begin(), more.end());
  values.resize(count + more_count, filler);
}

void append_shifted(std::vector<Index>& indices, std::span<const Index> more, std::size_t shift) {
  for (const Index index : more) indices.push_back(index + static_cast<Index>(shift));
}

}  // namespace

Polyhedron without_faces(const Polyhedron& source) {
  Polyhedron result;
  result.points = source.points;
  result.materials = source.materials;
  result.solid = source.solid;
  result.corners.reserve(source.corners.size());
  result.loop_starts.reserve(source.loop_starts.size());
  result.face_starts.reserve(source.face_starts.size());
  return result;
}

void blend_corner(const Polyhedron& source, const Triangle& corners, const Vec3& weights, Index point,
                  Polyhedron& target) {
  target.corners.push_back(point);
  if (!source.normals.empty()) {
    const auto normal = [&](std::size_t k) { return to_vector(source.normals[corners[k]]); };
    target.normals.push_back(
        to_normal(normalized(normal(0) * weights.x + normal(1) * weights.y + normal(2) * weights.z)));
  }
  if (!source.tex_coords.empty()) {
    const auto blend = [&](std::size_t axis) {
      const auto at = [&](std::size_t k) { return source.tex_coords[corners[k]][axis]; };
      return static_cast<float>(dot({at(0), at(1), at(2)}, weights));
    };
    target.tex_coords.push_back({blend(0), blend(1)});
  }
}

void copy_loop(const Polyhedron& source, Index loop, Polyhedron& target) {
  for (Index corner = source.loop_starts[loop]; corner < source.loop_starts[loop + 1]; ++corner) {
    copy_corner(source, corner, target);
  }
  target.end_loop();
}

void copy_face(const Polyhedron& source, Index face, Polyhedron& target) {
  for (Index loop = source.face_starts[face]; loop < source.face_starts[face + 1]; ++loop)
    copy_loop(source, loop, target);
  end_face_like(source, face, target);
}

Vec3 loop_area_vector(const Polyhedron& polyhedron, Index loop) {
  const std::span<const Index> corners = polyhedron.loop(loop);
  if (corners.size() < 3) return {};
  const Vec3& anchor = polyhedron.points[corners[0]];
  Vec3 twice;
  Vec3 before = polyhedron.points[corners[1]] - anchor;
  for (const Index point : corners.subspan(2)) {
    const Vec3 offset = polyhedron.points[point] - anchor;
    twice += cross(before, offset);
    before = offset;
  }
  return twice * 0.5;
}

Vec3 face_area_vector(const Polyhedron& polyhedron, Index face) {
  Vec3 sum;
  for (Index loop = polyhedron.face_starts[face]; loop < polyhedron.face_starts[face + 1]; ++loop) {
    sum += loop_area_vector(polyhedron, loop);
  }
  return sum;
}

double signed_volume(const Polyhedron& polyhedron) {
  double thrice = 0;
  for (Index loop = 0; loop < polyhedron.loop_count(); ++loop) {
    if (polyhedron.loop(loop).empty()) continue;
    const Vec3 offset = polyhedron.points[polyhedron.loop(loop)[0]] - polyhedron.points[polyhedron.corners[0]];
    thrice += dot(offset, loop_area_vector(polyhedron, loop));
  }
  return thrice / 3;
}

Box bounds(const Polyhedron& polyhedron) {
  Box box;
  for (const Index point : polyhedron.corners) extend(box, polyhedron.points[point]);
  return box;
}

void reverse_loop(Polyhedron& polyhedron, Index loop) {
  const auto reverse = [&](auto& values) {
    if (values.empty()) return;
    std::reverse(values.begin() + polyhedron.loop_starts[loop], values.begin() + polyhedron.loop_starts[loop + 1]);
  };
  reverse(polyhedron.corners);
  reverse(polyhedron.normals);
  reverse(polyhedron.tex_coords);
}

void reverse_face(Polyhedron& polyhedron, Index face) {
  for (Index loop = polyhedron.face_starts[face]; loop < polyhedron.face_starts[face + 1]; ++loop) {
    reverse_loop(polyhedron, loop);
  }
}

void transform(Polyhedron& polyhedron, const Transform& t) {
  if (t == Transform{}) return;
  for (Vec3& point : polyhedron.points) point = t.point(point);
  const Transform for_normals = normal_transform(t);
  for (Normal& normal : polyhedron.normals) normal = to_normal(normalized(for_normals.vector(to_vector(normal))));
  if (determinant(t) < 0) {
    for (Index loop = 0; loop < polyhedron.loop_count(); ++loop) reverse_loop(polyhedron, loop);
  }
}

void append(Polyhedron& polyhedron, const Polyhedron& other) {
  Polyhedron& p = polyhedron;
  append_values(p.normals, p.corner_count(), other.normals, other.corner_count(), Normal{});
  append_values(p.tex_coords, p.corner_count(), other.tex_coords, other.corner_count(), TexCoord{});
  append_values(p.face_materials, p.face_count(), other.face_materials, other.face_count(), kNoIndex);
  for (std::size_t face = p.face_count(); face < p.face_materials.size(); ++face) {
    if (p.face_materials[face] != kNoIndex) p.face_materials[face] += static_cast<Index>(p.materials.size());
  }
  p.materials.insert(p.materials.end(), other.materials.begin(), other.materials.end());
  append_shifted(p.face_starts, std::span(other.face_starts).subspan(1), p.loop_count());
  append_shifted(p.loop_starts, std::span(other.loop_starts).subspan(1), p.corner_count());
  append_shifted(p.corners, other.corners, p.points.size());
  p.points.insert(p.points.end(), other.points.begin(), other.points.end());
  p.solid = p.solid && other.solid;
}

}  // namespace ifckernel::kernel
