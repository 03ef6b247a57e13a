// Recovers the smooth surface that a face is a facet of, as a quadratic height over its plane that is zero at its
// corners. A facet of a curved shape has the surface's normals at its corners, which give the slopes. For a face that
// the file gives as plane, the surface passes through the corners of the neighbours that meet it without a crease; if
// no quadratic does that, the face is taken to be what it seems.

#include "kernel/boolean/bulges.hpp"

#include <algorithm>
#include <numeric>

#include "kernel/math/disjoint_sets.hpp"
#include "kernel/tolerances/booleans.hpp"

namespace ifckernel::kernel {
namespace {

/// A face with more corners is no facet, and a point with more faces is a pole, where the others say enough.
constexpr Index kMostAround = 16;

std::span<const Index> points_of(const Polyhedron& polyhedron, Index face) {
  const Index first = polyhedron.first_corner(face);
  return std::span(polyhedron.corners).subspan(first, polyhedron.first_corner(face + 1) - first);
}

/// Without a height yet. Facets are long and narrow, so each axis has its own scale.
Bulge framed(const Polyhedron& polyhedron, std::span<const Index> points, const Vec3& normal) {
  Bulge bulge;
  Vec3 longest;
  const Vec3& anchor = polyhedron.points[points[0]];
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Vec3 side = polyhedron.points[points[(i + 1) % points.size()]] - polyhedron.points[points[i]];
    if (squared_norm(side) > squared_norm(longest)) longest = side;
    bulge.centre += (polyhedron.points[points[i]] - anchor) / static_cast<double>(points.size());
  }
  bulge.centre += anchor;
  const auto scaled = [&](const Vec3& axis) {
    double reach = 0;
    for (const Index point : points)
      reach = std::max(reach, std::abs(dot(polyhedron.points[point] - bulge.centre, axis)));
    return axis / reach;
  };
  bulge.u_axis = scaled(normalized(longest));
  bulge.v_axis = scaled(cross(normal, normalized(longest)));
  return bulge;
}

}  // namespace

Bulges::Bulges(const Polyhedron& polyhedron, std::span<const FacePlane> planes)
    : polyhedron_(polyhedron),
      planes_(planes),
      starts_(polyhedron.points.size() + 2),
      faces_(polyhedron.corner_count()),
      places_(polyhedron.face_count(), kNoIndex) {
  for (const Index point : polyhedron.corners) ++starts_[point + 2];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    for (const Index point : points_of(polyhedron, face)) faces_[starts_[point + 1]++] = face;
  }
}

template <class Visit>
void Bulges::for_each_smooth_neighbour(Index face, const Visit& visit) const {
  static const double least_cosine = std::cos(tolerance::kCrease);
  for (const Index point : points_of(polyhedron_, face)) {
    if (starts_[point + 1] - starts_[point] > kMostAround) continue;
    for (Index i = starts_[point]; i < starts_[point + 1]; ++i) {
      if (faces_[i] != face && dot(planes_[faces_[i]].normal, planes_[face].normal) > least_cosine) visit(faces_[i]);
    }
  }
}

Bulge Bulges::fitted(Index face) const {
  const FacePlane& plane = planes_[face];
  const std::span<const Index> points = points_of(polyhedron_, face);
  if (points.size() > kMostAround || plane.normal == Vec3{}) return {};
  const auto height_of = [&](Index point) { return dot(polyhedron_.points[point] - plane.origin, plane.normal); };
  std::vector<Index> around;
  if (!plane.is_chord) {
    for_each_smooth_neighbour(face, [&](Index other) {
      const std::span<const Index> others = points_of(polyhedron_, other);
      if (others.size() <= kMostAround) around.insert(around.end(), others.begin(), others.end());
    });
    if (std::ranges::none_of(around, [&](Index point) { return std::abs(height_of(point)) > tolerance::kSkin; }))
      return {};
  }

  Bulge bulge = framed(polyhedron_, points, plane.normal);
  QuadraticFit fit;
  for (Index i = 0; i < points.size(); ++i) {
    const Vec2 at = bulge.coordinates(polyhedron_.points[points[i]]);
    fit.add_height(at, 0, tolerance::kCornerWeight);
    const Vec3 normal = plane.is_chord ? to_vector(polyhedron_.normals[polyhedron_.first_corner(face) + i]) : Vec3{};
    if (normal == Vec3{}) continue;
    const auto slope = [&](const Vec3& axis) { return -dot(normal, axis) / squared_norm(axis); };
    fit.add_slopes(at, Vec2{slope(bulge.u_axis), slope(bulge.v_axis)} * (1 / dot(normal, plane.normal)));
  }
  for (const Index point : around) fit.add_height(bulge.coordinates(polyhedron_.points[point]), height_of(point), 1);
  bulge.height = fit.solve();

  double misfit = 0;
  double deepest = 0;
  for (const Index point : around) {
    misfit = std::max(misfit, std::abs(bulge.at(polyhedron_.points[point]) - height_of(point)));
    deepest = std::max(deepest, std::abs(height_of(point)));
  }
  for (const Index a : points) {
    for (const Index b : points) {
      const Vec3 middle = lerp(polyhedron_.points[a], polyhedron_.points[b], 0.5);
      bulge.greatest = std::max({bulge.greatest, std::abs(bulge.at(middle)), std::abs(bulge.height({}))});
    }
  }
  const bool is_plausible = misfit <= tolerance::kBulgeError * deepest && bulge.greatest <= tolerance::kGreatestBulge;
  return is_plausible ? bulge : Bulge{};
}

const Bulge& Bulges::of(Index face) {
  if (places_[face] == kNoIndex) {
    places_[face] = static_cast<Index>(bulges_.size());
    bulges_.push_back(fitted(face));
  }
  return bulges_[places_[face]];
}

std::vector<Index> Bulges::patches() const {
  DisjointSets sets(planes_.size());
  for (Index face = 0; face < planes_.size(); ++face)
    for_each_smooth_neighbour(face, [&](Index other) { sets.unite(face, other); });
  std::vector<Index> patches(planes_.size());
  for (Index face = 0; face < planes_.size(); ++face) patches[face] = sets.find(face);
  return patches;
}

}  // namespace ifckernel::kernel
