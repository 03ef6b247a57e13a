// Flush faces that share no plane: the chords of one curved surface, or the triangles of a warped wall. Two faces are
// compared at the corners of what they have in common, as they are and as the smooth surfaces that they stand for. They
// are flush if either way they keep within a skin's thickness, and they cross if they only come that near somewhere.
// Surfaces that cross at a shallow angle have flush faces too, so a smooth patch counts as flush only if more of its
// contacts are flush than cross. Its flush faces then all move outward by the thickest skin.

#include "kernel/boolean/skins.hpp"

#include <algorithm>

#include "kernel/tolerances/booleans.hpp"

namespace ifckernel::kernel {
namespace {

struct Face {
  const Polyhedron& polyhedron;
  Index index;
  const FacePlane& plane;

  /// Calls `visit(from, to)` with the ends of each side.
  template <class Visit>
  void for_each_segment(const Visit& visit) const {
    for (Index loop = polyhedron.face_starts[index]; loop < polyhedron.face_starts[index + 1]; ++loop) {
      for_each_side(polyhedron, loop, [&](Index from, Index to) {
        visit(polyhedron.points[polyhedron.corners[from]], polyhedron.points[polyhedron.corners[to]]);
      });
    }
  }
};

/// The corners of the part of `face` that `other` lies over or under, some of them repeated.
std::vector<Vec3> common_corners(const Face& face, const Face& other) {
  const Vec3& normal = face.plane.normal;
  const auto side_of = [&](const Vec3& a, const Vec3& b, const Vec3& p) { return dot(cross(b - a, p - a), normal); };
  const auto covers = [&, up = perpendicular(normal)](const Face& cover, const Vec3& point) {
    bool is_inside = false;
    cover.for_each_segment([&](const Vec3& a, const Vec3& b) {
      const bool rises = dot(b - point, up) > 0;
      if ((dot(a - point, up) > 0) != rises && (side_of(a, b, point) > 0) == rises) is_inside = !is_inside;
    });
    return is_inside;
  };
  // Corners that lie on the other's sides are found either as covered or as crossings, whichever way rounding goes.
  std::vector<Vec3> corners;
  face.for_each_segment([&](const Vec3& a, const Vec3& /*b*/) {
    if (overlap({a, a}, grown(other.plane.box, 2 * tolerance::kGreatestBulge)) && covers(other, a))
      corners.push_back(a);
  });
  other.for_each_segment([&](const Vec3& c, const Vec3& d) {
    if (!overlap(box_about(c, d), grown(face.plane.box, 2 * tolerance::kGreatestBulge))) return;
    if (covers(face, c)) corners.push_back(c - normal * dot(c - face.plane.origin, normal));
    face.for_each_segment([&](const Vec3& a, const Vec3& b) {
      const double first = side_of(c, d, a);
      const double last = side_of(c, d, b);
      if ((first > 0) != (last > 0) && (side_of(a, b, c) > 0) != (side_of(a, b, d) > 0))
        corners.push_back(lerp(a, b, first / (first - last)));
    });
  });
  return corners;
}

/// The least and the greatest of some gaps.
struct Gaps {
  double least = Box::kFar;
  double greatest = -Box::kFar;

  void add(double gap) {
    least = std::min(least, gap);
    greatest = std::max(greatest, gap);
  }
  [[nodiscard]] bool keep_within(double limit) const { return least >= -limit && greatest <= limit; }
  [[nodiscard]] bool come_within(double limit) const { return least <= limit && greatest >= -limit; }
};

}  // namespace

Bulges& SkinSearch::bulges(Index operand) {
  return bulges_.try_emplace(operand, faces_.polyhedron(operand), faces_.planes(operand)).first->second;
}

std::optional<SkinSearch::Contact> SkinSearch::contact(Index operand, Index face, Index earlier, Index other) {
  const FacePlane& own = faces_.planes(operand)[face];
  const FacePlane& target = faces_.planes(earlier)[other];
  // A skin lies inside the host and outside a tool, or between two solids that are to be one.
  const double sense = earlier == 0 && operation_ != Boolean::Operation::unite ? 1 : -1;
  const double cosine = dot(own.normal, target.normal);
  static const double least_cosine = std::cos(tolerance::kCrease);
  if (sense * cosine < least_cosine) return std::nullopt;
  const Box common = intersection(own.box, grown(target.box, 2 * tolerance::kGreatestBulge));
  if (gap_between(own, target, common) <= tolerance::kCoplanar) return std::nullopt;

  const Bulge& own_bulge = bulges(operand).of(face);
  const Bulge& target_bulge = own_bulge.greatest > 0 ? bulges(earlier).of(other) : own_bulge;
  const double bulging = target_bulge.greatest > 0 ? own_bulge.greatest + target_bulge.greatest : 0;
  const double thickness = faces_.skin_thickness(own.normal, faces_.box(operand), earlier);
  const double smooth_thickness = thickness + tolerance::kBulgeError * bulging;
  if (!overlap(own.box, grown(target.box, smooth_thickness + bulging))) return std::nullopt;

  Gaps as_they_are;
  Gaps as_smooth;
  Box extent;
  for (const Vec3& corner :
       common_corners({faces_.polyhedron(operand), face, own}, {faces_.polyhedron(earlier), other, target})) {
    const double gap = dot(target.origin - corner, target.normal) / cosine;
    as_they_are.add(gap);
    as_smooth.add(gap + sense * target_bulge.at(corner + own.normal * gap) - own_bulge.at(corner));
    extend(extent, corner);
  }
  if (!as_they_are.come_within(thickness) && !(bulging > 0 && as_smooth.come_within(smooth_thickness)))
    return std::nullopt;
  const bool is_flush = as_they_are.keep_within(thickness) || (bulging > 0 && as_smooth.keep_within(smooth_thickness));
  return Contact{face, is_flush, diagonal(extent), as_they_are.greatest};
}

std::vector<FaceMove> SkinSearch::pushes(Index operand) {
  const std::span<const FacePlane> planes = faces_.planes(operand);
  std::vector<Contact> contacts;
  for (Index face = 0; face < planes.size(); ++face) {
    constexpr Index kFacesPerCheck = 64;
    if (face % kFacesPerCheck == kFacesPerCheck - 1) context_.checkpoint();
    const Box vicinity = grown(planes[face].box, 2 * tolerance::kGreatestBulge);
    if (operation_ != Boolean::Operation::unite && !overlap(vicinity, faces_.box(0))) continue;
    faces_.for_each_earlier(operand, vicinity, [&](Index earlier, Index other) {
      if (const std::optional<Contact> found = contact(operand, face, earlier, other)) contacts.push_back(*found);
    });
  }
  if (contacts.empty()) return {};

  struct Patch {
    double flush_less_crossing = 0;
    double skin = 0;
  };
  const std::vector<Index> patch_of = bulges(operand).patches();
  std::vector<Patch> patches(planes.size());
  for (const Contact& found : contacts) {
    Patch& patch = patches[patch_of[found.face]];
    patch.flush_less_crossing += found.is_flush ? found.extent : -found.extent;
    if (found.is_flush) patch.skin = std::max(patch.skin, found.skin);
  }
  std::vector<FaceMove> moves;
  for (const Contact& found : contacts) {
    const Patch& patch = patches[patch_of[found.face]];
    if (patch.flush_less_crossing <= 0 || patch.skin <= tolerance::kCoplanar) continue;
    if (!found.is_flush || (!moves.empty() && moves.back().face == found.face)) continue;
    const FacePlane& plane = planes[found.face];
    moves.push_back({found.face, plane.origin + plane.normal * (tolerance::kPushFactor * patch.skin), plane.normal});
  }
  if (!moves.empty()) bulges_.erase(operand);
  return moves;
}

}  // namespace ifckernel::kernel
