#include "kernel/boolean/operand_faces.hpp"

#include <algorithm>

#include "kernel/tolerances/booleans.hpp"

namespace ifckernel::kernel {
namespace {

/// Normals that lean further come from shading across sharp edges.
bool is_chord(std::span<const Normal> normals, const Vec3& flat) {
  double least_cosine = 1;
  for (const Normal& normal : normals) {
    if (normal != Normal{}) least_cosine = std::min(least_cosine, std::abs(dot(normalized(to_vector(normal)), flat)));
  }
  return least_cosine < std::cos(tolerance::kFlushTilt) && least_cosine >= std::cos(tolerance::kSteepestChord);
}

/// The normal of `b`, turned to the side of that of `a`.
Vec3 normal_like(const FacePlane& a, const FacePlane& b) { return dot(a.normal, b.normal) < 0 ? -b.normal : b.normal; }

}  // namespace

FacePlane face_plane(const Polyhedron& polyhedron, Index face) {
  const Index first = polyhedron.first_corner(face);
  const Index end = polyhedron.first_corner(face + 1);
  FacePlane plane{polyhedron.points[polyhedron.corners[first]], normalized(face_area_vector(polyhedron, face)), {}};
  for (Index corner = first; corner < end; ++corner) extend(plane.box, polyhedron.points[polyhedron.corners[corner]]);
  if (!polyhedron.normals.empty())
    plane.is_chord = is_chord(std::span(polyhedron.normals).subspan(first, end - first), plane.normal);
  return plane;
}

double tilt_between(const FacePlane& a, const FacePlane& b) { return distance(a.normal, normal_like(a, b)); }

double gap_between(const FacePlane& a, const FacePlane& b, const Box& box) {
  const Vec3 normal = normal_like(a, b);
  const double at_centre = dot(centre(box) - a.origin, a.normal) - dot(centre(box) - b.origin, normal);
  return std::abs(at_centre) + width_along(box, a.normal - normal) / 2;
}

OperandFaces::OperandFaces(std::span<const Polyhedron> operands) : polyhedra_(operands), operands_(operands.size()) {
  std::vector<Box> boxes;
  boxes.reserve(operands.size());
  for (Index operand = 0; operand < operands.size(); ++operand) {
    refresh(operand);
    boxes.push_back(grown(box(operand), tolerance::kSkin));
  }
  tree_ = BoxTree(boxes);
}

void OperandFaces::refresh(Index operand) {
  Operand& own = operands_[operand] = {};
  own.planes.reserve(polyhedra_[operand].face_count());
  for (Index face = 0; face < polyhedra_[operand].face_count(); ++face) {
    own.planes.push_back(face_plane(polyhedra_[operand], face));
    extend(own.box, own.planes.back().box);
  }
}

const BoxTree& OperandFaces::face_tree(Index operand) {
  Operand& own = operands_[operand];
  if (own.tree) return *own.tree;
  std::vector<Box> boxes;
  boxes.reserve(own.planes.size());
  for (const FacePlane& plane : own.planes) boxes.push_back(plane.box);
  return own.tree.emplace(boxes);
}

double OperandFaces::skin_thickness(const Vec3& normal, const Box& box, Index earlier) const {
  const double thickness = std::min(width_along(box, normal), width_along(operands_[earlier].box, normal));
  return std::clamp(tolerance::kSkinFraction * thickness, tolerance::kFlush, tolerance::kSkin);
}

}  // namespace ifckernel::kernel
