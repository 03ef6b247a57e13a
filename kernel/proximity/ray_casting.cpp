// A ray meets a triangle if it passes all three sides the same way round, which triple products tell. Two triangles get
// the same product for their common side but for its sign, so no ray slips between them.
#include "kernel/proximity/ray_casting.hpp"

#include <optional>

namespace ifckernel::kernel {
namespace {

struct Crossing {
  double distance;
  bool is_leaving;  ///< From behind the triangle.
};

/// A ray through an edge meets both triangles there.
std::optional<Crossing> crossing(const Corners& corners, const Vec3& origin, const Vec3& direction) {
  const Vec3 a = corners[0] - origin;
  const Vec3 b = corners[1] - origin;
  const Vec3 c = corners[2] - origin;
  const double u = dot(direction, cross(b, c));
  const double v = dot(direction, cross(c, a));
  const double w = dot(direction, cross(a, b));
  if ((std::min({u, v, w}) < 0 && std::max({u, v, w}) > 0) || u + v + w == 0) return std::nullopt;
  const double along = dot(a * u + b * v + c * w, direction) / (u + v + w);
  return along >= 0 ? std::optional(Crossing{along, u + v + w > 0}) : std::nullopt;
}

}  // namespace

Index first_hit(const IndexedMesh& mesh, const Vec3& origin, const Vec3& direction, double& bound) {
  Index first = kNoIndex;
  mesh.ray_tree().for_each_along(origin, direction, bound, [&](Index triangle) {
    const std::optional<Crossing> found = crossing(mesh.corners(triangle), origin, direction);
    if (!found || found->distance >= bound) return;
    bound = found->distance;
    first = triangle;
  });
  return first;
}

bool encloses(const IndexedMesh& mesh, const Vec3& point) {
  if (!mesh.mesh().closed || !overlap(mesh.box(), {point, point})) return false;
  // No edge of a building lies in a plane with this direction and a point that is asked about.
  const Vec3 direction = normalized(Vec3{0.2718281828, 0.3141592653, 0.9096204813});
  int winding = 0;
  mesh.ray_tree().for_each_along(point, direction, Box::kFar, [&](Index triangle) {
    if (const auto found = crossing(mesh.corners(triangle), point, direction)) winding += found->is_leaving ? 1 : -1;
  });
  return winding != 0;
}

}  // namespace ifckernel::kernel
