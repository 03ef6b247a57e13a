// A ray meets a triangle if it passes all three sides the same way round, which triple products tell. Two triangles get
// the same product for their common side but for its sign, so no ray slips between them.
#include "kernel/proximity/ray_casting.hpp"

#include <cmath>

namespace ifckernel::kernel {
namespace {

/// Finite, so that a ray in the plane of a box's side gives no 0 times infinity.
double reciprocal(double step) {
  constexpr double kSteepest = 1e200;
  return std::abs(step) * kSteepest > 1 ? 1 / step : kSteepest;
}

}  // namespace

RayProbe::RayProbe(const Vec3& origin, const Vec3& direction)
    : origin_(origin),
      direction_(direction),
      per_step_{reciprocal(direction.x), reciprocal(direction.y), reciprocal(direction.z)} {}

std::optional<RayProbe::Crossing> RayProbe::crossing(const Corners& corners) const {
  const Vec3 a = corners[0] - origin_;
  const Vec3 b = corners[1] - origin_;
  const Vec3 c = corners[2] - origin_;
  const double u = dot(direction_, cross(b, c));
  const double v = dot(direction_, cross(c, a));
  if ((u < 0 && v > 0) || (u > 0 && v < 0)) return std::nullopt;
  const double w = dot(direction_, cross(a, b));
  if (std::min({u, v, w}) < 0 && std::max({u, v, w}) > 0) return std::nullopt;
  if (u + v + w == 0) return std::nullopt;
  const double t = dot(a * u + b * v + c * w, direction_) / ((u + v + w) * squared_norm(direction_));
  return t >= 0 ? std::optional(Crossing{t, u + v + w > 0}) : std::nullopt;
}

Index first_hit(const IndexedMesh& mesh, const RayProbe& ray, double& bound) {
  Index first = kNoIndex;
  const auto try_triangle = [&](Index triangle) {
    const std::optional<RayProbe::Crossing> found = ray.crossing(mesh.corners(triangle));
    if (!found || found->t >= bound) return;
    bound = found->t;
    first = triangle;
  };
  mesh.tree().for_each_below(
      bound, [&](const Box& box) { return ray.entry(box); }, try_triangle);
  return first;
}

bool encloses(const IndexedMesh& mesh, const Vec3& point) {
  if (!mesh.mesh().closed || !overlap(mesh.box(), {point, point})) return false;
  // No edge of a building lies in a plane with this direction and a point that is asked about.
  const RayProbe ray(point, {0.2718281828, 0.3141592653, 0.9096204813});
  int winding = 0;
  mesh.tree().for_each_where([&](const Box& box) { return ray.entry(box) < Box::kFar; },
                             [&](Index triangle) {
                               if (const auto found = ray.crossing(mesh.corners(triangle)))
                                 winding += found->is_leaving ? 1 : -1;
                             });
  return winding != 0;
}

}  // namespace ifckernel::kernel
