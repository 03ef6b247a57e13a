// Chooses the surface on which a face is built, before it is laid out. A sphere gets an axis that suits its edges, from
// candidates on a Fibonacci spiral. A plane or an extruded surface that misses its edges is refitted to them, and the
// new surface is kept only if it fits far better.

#include "kernel/exact/brep/face_surface.hpp"

#include <algorithm>

#include "kernel/math/least_squares.hpp"
#include "kernel/math/surface_chart.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/exact_shapes.hpp"
#include "kernel/tolerances/surfaces.hpp"

namespace ifckernel::kernel::exact {
namespace {

constexpr int kSamplesPerCurve = 16;
constexpr int kAxesTried = 32;
constexpr double kLeastGain = 10;  // by which a new surface must fit better

std::vector<const TrimmedCurve*> segments_of(const BrepFace& face, const Brep& brep) {
  std::vector<const TrimmedCurve*> segments;
  for (const BrepLoop& loop : face.loops) {
    for (const EdgeUse& use : loop.edges) segments.push_back(&brep.edges[use.edge].segment);
  }
  return segments;
}

/// Points along the loop, in the order of travel.
void sample(const BrepLoop& loop, const Brep& brep, std::vector<Vec3>& points) {
  for (const EdgeUse& use : loop.edges) {
    const TrimmedCurve& segment = brep.edges[use.edge].segment;
    const int count = segment.curve ? kSamplesPerCurve : 1;
    for (int i = 0; i < count; ++i)
      points.push_back(evaluate(segment, 1.0 * (use.forward ? i : count - i) / count).position);
  }
}

std::vector<Vec3> sample(const BrepFace& face, const Brep& brep) {
  std::vector<Vec3> points;
  for (const BrepLoop& loop : face.loops) sample(loop, brep, points);
  return points;
}

bool on_parallel(const TrimmedCurve& segment, const Sphere& sphere, const Vec3& axis) {
  const Ellipse* circle = as_circle(segment);
  return circle != nullptr &&
         norm(cross(cross(circle->x_axis, circle->y_axis), axis)) * sphere.radius <= tolerance::kPoint;
}

bool on_meridian(const TrimmedCurve& segment, const Sphere& sphere, const Vec3& axis) {
  const Ellipse* circle = as_circle(segment);
  return circle != nullptr && distance(circle->centre, sphere.frame.origin) <= tolerance::kPoint &&
         std::abs(dot(cross(circle->x_axis, circle->y_axis), axis)) * sphere.radius <= tolerance::kPoint;
}

/// Directions spread evenly over a hemisphere, on a Fibonacci spiral.
Vec3 spread_direction(int index) {
  const double z = (index + 0.5) / kAxesTried;
  const double angle = index * kTwoPi / (std::numbers::phi * std::numbers::phi);
  return Vec3{std::cos(angle), std::sin(angle), 0} * std::sqrt(1 - z * z) + Vec3{0, 0, z};
}

Vec3 best_axis(const Sphere& sphere, const BrepFace& face, const Brep& brep) {
  const std::vector<const TrimmedCurve*> segments = segments_of(face, brep);
  // Meridians alone will not do: a STEP reader takes the narrower of the two faces between them.
  const auto all_follow_grid = [&](const Vec3& axis) {
    const auto is_parallel = [&](const TrimmedCurve* segment) { return on_parallel(*segment, sphere, axis); };
    const auto is_on_grid = [&](const TrimmedCurve* segment) {
      return is_parallel(segment) || on_meridian(*segment, sphere, axis);
    };
    return std::ranges::any_of(segments, is_parallel) && std::ranges::all_of(segments, is_on_grid);
  };
  Vec3 best = sphere.frame.z_axis;
  if (all_follow_grid(best)) return best;
  if (const Ellipse* circle = as_circle(*segments.front())) {
    if (const Vec3 normal = cross(circle->x_axis, circle->y_axis); all_follow_grid(normal)) return normal;
  }
  const std::vector<Vec3> points = sample(face, brep);
  const auto clearance = [&](const Vec3& axis) {
    double least = 1;
    for (const Vec3& point : points)
      least = std::min(least, norm(cross(point - sphere.frame.origin, axis)) / sphere.radius);
    return least;
  };
  if (clearance(best) >= tolerance::kPoleClearance) return best;
  for (int i = 0; i < kAxesTried; ++i) {
    if (const Vec3 axis = sphere.frame.vector(spread_direction(i)); clearance(axis) > clearance(best)) best = axis;
  }
  return best;
}

double greatest_distance(const Surface& surface, const std::vector<Vec3>& points) {
  const SurfaceChart chart(surface);
  double greatest = 0;
  for (const Vec3& point : points)
    greatest = std::max(greatest, distance(chart.evaluate(chart.project(point)).position, point));
  return greatest;
}

/// The edge that reaches furthest across the direction, extruded; it runs the same way as the old curve.
ExtrudedSurface extrusion_of_edges(const ExtrudedSurface& old, const BrepFace& face, const Brep& brep) {
  const auto across = [&](const TrimmedCurve& segment) {
    return rejection(evaluate(segment, 0.6).position - evaluate(segment, 0.1).position, old.direction);
  };
  const TrimmedCurve& widest = *std::ranges::max(segments_of(face, brep), {},
                                                 [&](const TrimmedCurve* segment) { return norm(across(*segment)); });
  const Vec3 middle = evaluate(widest, 0.5).position;
  const Surface surface = old;
  const bool same_way =
      dot(rejection(tangent(widest, 0.5), old.direction), evaluate(surface, project(surface, middle)).du) >= 0;
  return {same_way ? widest : reversed(widest), old.direction};
}

/// The least-squares plane of the points, facing to the same side as `old`; that one if they lie on a line.
Plane plane_of_points(const Plane& old, const std::vector<Vec3>& points) {
  const std::optional<FittedPlane> fitted = fit_plane(points);
  if (!fitted) return old;
  const Vec3 normal = dot(fitted->normal, old.frame.z_axis) < 0 ? -fitted->normal : fitted->normal;
  return {frame(fitted->centroid, normal, old.frame.x_axis)};
}

}  // namespace

void choose_sphere_axis(BrepFace& face, const Brep& brep) {
  const auto* sphere = std::get_if<Sphere>(face.surface.get());
  if (sphere == nullptr || face.loops.empty()) return;
  const Vec3 axis = best_axis(*sphere, face, brep);
  if (axis == sphere->frame.z_axis) return;
  const Vec3& centre = sphere->frame.origin;
  const Vec3& vertex = brep.edges[face.loops.front().edges.front().edge].segment.start;
  face.surface = std::make_shared<const Surface>(Sphere{frame(centre, axis, vertex - centre), sphere->radius});
}

bool fit_surface_to_edges(BrepFace& face, const Brep& brep) {
  const auto* plane = std::get_if<Plane>(face.surface.get());
  const auto* extruded = std::get_if<ExtrudedSurface>(face.surface.get());
  if (plane == nullptr && extruded == nullptr) return false;
  const std::vector<Vec3> points = sample(face, brep);
  const double miss = greatest_distance(*face.surface, points);
  if (miss <= tolerance::kOnSurface) return false;
  Surface anew =
      plane != nullptr ? Surface{plane_of_points(*plane, points)} : extrusion_of_edges(*extruded, face, brep);
  if (greatest_distance(anew, points) > miss / kLeastGain) return false;
  face.surface = std::make_shared<const Surface>(std::move(anew));
  return true;
}

}  // namespace ifckernel::kernel::exact
