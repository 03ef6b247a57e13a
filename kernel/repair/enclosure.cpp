// The generalised winding number of a point, summed from the solid angles of triangles.

#include "kernel/repair/enclosure.hpp"

#include <algorithm>

#include "kernel/math/box.hpp"
#include "kernel/math/solid_angle.hpp"
#include "kernel/repair/face_polygon.hpp"
#include "kernel/tolerances/healing.hpp"

namespace ifckernel::kernel {
namespace {

/// An InsideTest looks at no more points than this, unless they take fewer than kCheapWork solid angles in all.
constexpr std::size_t kMostPoints = 24;
constexpr std::size_t kCheapWork = 1'000'000;

}  // namespace

bool encloses(const Polyhedron& polyhedron, std::span<const Index> faces, const Vec3& point) {
  double half_angle = 0;
  for (const Index face : faces) {
    for (Index loop = polyhedron.face_starts[face]; loop < polyhedron.face_starts[face + 1]; ++loop) {
      const std::span<const Index> points = polyhedron.loop(loop);
      const auto towards = [&](std::size_t i) { return normalized(polyhedron.points[points[i]] - point); };
      const Vec3 a = towards(0);
      for (std::size_t i = 2; i < points.size(); ++i) {
        half_angle += half_solid_angle(a, towards(i - 1), towards(i));
      }
    }
  }
  return std::abs(half_angle) > kPi;
}

InsideTest::InsideTest(const Polyhedron& polyhedron, std::vector<Index> solid)
    : polyhedron_(polyhedron),
      solid_(std::move(solid)),
      points_left_(std::max(kMostPoints, kCheapWork / (solid_.size() + 1))) {
  for (const Index face : solid_) {
    for (const Index point : polyhedron.loop(polyhedron.face_starts[face])) extend(box_, polyhedron.points[point]);
  }
}

bool InsideTest::holds(std::span<const Index> faces) {
  std::vector<Triangle> triangles;
  const auto at = [&](Index corner) { return polyhedron_.points[polyhedron_.corners[corner]]; };
  return std::ranges::all_of(faces, [&](Index face) {
    const Vec3 area = face_area_vector(polyhedron_, face);
    const Vec3 aside = normalized(area) * tolerance::kShellProbeInset;
    triangles.clear();
    triangulate_face(polyhedron_, face, area, triangles);
    return std::ranges::all_of(triangles, [&](const Triangle& triangle) {
      const Vec3 middle = (at(triangle[0]) + at(triangle[1]) + at(triangle[2])) / 3;
      // A face that lies on the surface is outside with one of its sides.
      return holds(middle + aside) && holds(middle - aside) && std::ranges::all_of(triangle, [&](Index corner) {
               return holds(lerp(at(corner), middle, tolerance::kLoopProbeInset));
             });
    });
  });
}

bool InsideTest::holds(const Vec3& point) {
  if (points_left_ == 0 || !overlap(box_, {point, point})) return false;
  --points_left_;
  return encloses(polyhedron_, solid_, point);
}

}  // namespace ifckernel::kernel
