// Flush snapping. A face of a later operand that lies within a hair of a face of an earlier one is moved into that
// face's plane. Each corner takes the shortest step that puts it into the planes of its faces, the matched ones first.
// The first operand never moves.

#include "kernel/boolean/flush.hpp"

#include <algorithm>

#include "kernel/math/box.hpp"
#include "kernel/math/least_squares.hpp"
#include "kernel/repair/cracks.hpp"
#include "kernel/repair/heal_faces.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::kernel {
namespace {

double width_along(const Box& box, const Vec3& direction) {
  const Vec3 size = box.high - box.low;
  return std::abs(size.x * direction.x) + std::abs(size.y * direction.y) + std::abs(size.z * direction.z);
}

double height_over(const FacePlane& face, const Vec3& point) { return dot(point - face.origin, face.normal); }

/// The greatest distance between the planes within the box; none unless they are all but parallel.
std::optional<double> gap_between(const FacePlane& a, const FacePlane& b, const Box& box) {
  const double sense = dot(a.normal, b.normal) < 0 ? -1 : 1;
  const Vec3 tilt = a.normal - sense * b.normal;
  if (squared_norm(tilt) > tolerance::kFlushTilt * tolerance::kFlushTilt) return std::nullopt;
  return std::abs(height_over(a, centre(box)) - sense * height_over(b, centre(box))) + width_along(box, tilt) / 2;
}

/// Puts the points of each face with a target into that plane. Other faces keep their planes where they can.
void move_faces(Polyhedron& polyhedron, const std::vector<FacePlane>& faces,
                const std::vector<std::optional<FlushPlanes::Match>>& matches) {
  std::vector<MinimumNormStep> steps(polyhedron.points.size());
  for (const bool matched : {true, false}) {
    for (Index face = 0; face < polyhedron.face_count(); ++face) {
      const std::optional<FlushPlanes::Match>& match = matches[face];
      if (match.has_value() != matched) continue;
      const FacePlane& plane = match ? match->target : faces[face];
      for (Index corner = polyhedron.first_corner(face); corner < polyhedron.first_corner(face + 1); ++corner) {
        const Index point = polyhedron.corners[corner];
        steps[point].add(plane.normal, -height_over(plane, polyhedron.points[point]), tolerance::kShallow);
      }
    }
  }
  for (std::size_t point = 0; point < steps.size(); ++point) polyhedron.points[point] += steps[point].solve();
  if (split_warped_faces(polyhedron, tolerance::kPlanarity)) drop_collapsed_corners(polyhedron);
}

FacePlane face_plane(const Polyhedron& polyhedron, Index face) {
  const Index first = polyhedron.first_corner(face);
  FacePlane flat{polyhedron.points[polyhedron.corners[first]], normalized(face_area_vector(polyhedron, face)), {}};
  for (Index corner = first; corner < polyhedron.first_corner(face + 1); ++corner) {
    extend(flat.box, polyhedron.points[polyhedron.corners[corner]]);
  }
  return flat;
}

}  // namespace

std::vector<FacePlane> face_planes(const Polyhedron& polyhedron) {
  std::vector<FacePlane> faces;
  faces.reserve(polyhedron.face_count());
  for (Index face = 0; face < polyhedron.face_count(); ++face) faces.push_back(face_plane(polyhedron, face));
  return faces;
}

FlushPlanes::FlushPlanes(std::vector<FacePlane> host_faces, const Box& host_box, bool unites, const Context& context)
    : clip_box_(grown(host_box, unites ? tolerance::kGreatestLength : tolerance::kSkin)), context_(context) {
  operands_.push_back({std::move(host_faces), host_box});
}

void FlushPlanes::add(std::vector<FacePlane> faces) {
  Box box;
  for (const FacePlane& face : faces) extend(box, face.box);
  operands_.push_back({std::move(faces), box});
}

std::vector<std::optional<FlushPlanes::Match>> FlushPlanes::match(std::span<const FacePlane> faces,
                                                                  const Box& box) const {
  const Box near = grown(box, tolerance::kSkin);
  std::vector<const Operand*> neighbours;
  for (const Operand& operand : operands_) {
    if (overlap(operand.box, near)) neighbours.push_back(&operand);
  }
  std::vector<std::optional<Match>> matches;
  matches.reserve(faces.size());
  for (const FacePlane& face : faces) {
    constexpr std::size_t kFacesPerCheck = 256;
    if (matches.size() % kFacesPerCheck == 0) context_.checkpoint();
    matches.push_back(match(face, box, neighbours));
  }
  return matches;
}

std::optional<FlushPlanes::Match> FlushPlanes::match(const FacePlane& face, const Box& box,
                                                     std::span<const Operand* const> neighbours) const {
  const Box part = intersection(face.box, clip_box_);
  if (part.empty() || face.normal == Vec3{}) return std::nullopt;
  std::optional<Match> best;
  for (const Operand* operand : neighbours) {
    const double thickness = std::min(width_along(box, face.normal), width_along(operand->box, face.normal));
    const double tolerance = std::clamp(tolerance::kSkinFraction * thickness, tolerance::kFlush, tolerance::kSkin);
    const Box near = grown(part, tolerance);
    for (const FacePlane& other : operand->faces) {
      if (!overlap(other.box, near)) continue;
      const std::optional<double> gap = gap_between(face, other, part);
      if (gap && *gap <= tolerance && (!best || *gap < best->gap)) best = {other, *gap};
    }
    if (best && operand == operands_.data()) break;
  }
  return best;
}

bool FlushPlanes::snap(Polyhedron& operand, SourceId source) {
  std::vector<FacePlane> faces = face_planes(operand);
  const std::vector<std::optional<Match>> matches = match(faces, bounds(operand));
  int moving = 0;
  double widest_gap = 0;
  for (const std::optional<Match>& found : matches) {
    if (!found || found->gap <= tolerance::kCoplanar) continue;
    ++moving;
    widest_gap = std::max(widest_gap, found->gap);
  }
  if (moving > 0) {
    context_.debug(source, "{} faces of an operand were moved by up to {:.3g} m, to be flush with earlier ones.",
                   moving, widest_gap);
    move_faces(operand, faces, matches);
    faces = face_planes(operand);
  }
  add(std::move(faces));
  return moving > 0;
}

}  // namespace ifckernel::kernel
