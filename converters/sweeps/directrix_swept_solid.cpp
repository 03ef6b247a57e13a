// Sweeps whose section has its z axis along the tangent, and its x axis as near as can be to a reference: the normal of
// a surface, or a fixed direction. A derived reference also rolls with the directrix's cant.

#include "converters/placements/axes.hpp"
#include "converters/profiles/profile.hpp"
#include "converters/surfaces/surface.hpp"
#include "converters/sweeps/sweep_range.hpp"
#include "converters/sweeps/sweeps.hpp"
#include "kernel/math/surface_chart.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Station;

/// The angle about the tangent by which cant has rotated the station.
double roll_of(const Station& station) {
  const Station level = kernel::upright({}, station.velocity);
  return std::atan2(-dot(station.up, level.left()), dot(station.up, level.up));
}

/// The direction of the surface's normal at a station.
std::function<Vec3(const Station&)> normal_along(const OrientedSurface& reference, const SweepRange& range) {
  const auto chart = std::make_shared<const kernel::SurfaceChart>(*reference.surface);
  const auto by_projection = [reference, chart](const Station& station) {
    const Vec2 uv = chart->project(station.position);
    return chart->normal(uv, chart->evaluate(uv)) * (reference.same_sense ? 1 : -1);
  };
  const auto* extruded = std::get_if<kernel::ExtrudedSurface>(reference.surface.get());
  if (extruded == nullptr) return by_projection;

  // On an extruded surface, the normal is perpendicular to the tangent and to the direction of extrusion. Unlike
  // projection, that holds at kinks too, and where the file has misplaced the surface. One probe decides its sign.
  const Station probe =
      range.directrix.at((range.from + std::min(range.to, range.directrix.piece_at(range.from).to)) / 2);
  const Vec3 across = cross(probe.tangent(), extruded->direction);
  if (norm(across) < tolerance::kAlongExtrusion) return by_projection;
  const Vec3 direction = dot(across, by_projection(probe)) < 0 ? -extruded->direction : extruded->direction;
  return [=](const Station& station) {
    const Vec3 normal = cross(station.tangent(), direction);
    return norm(normal) < tolerance::kAlongExtrusion ? by_projection(station) : normal;
  };
}

}  // namespace

Shapes convert_surface_curve_swept_area_solid(Reader& reader, Entity item) {
  const SweepRange range = read_sweep_range(reader, item);
  const OrientedSurface reference = read_surface(reader, item[Attr::ReferenceSurface].entity(Type::IfcSurface));
  const auto rule = [normal = normal_along(reference, range)](const Station& station) {
    return frame(station.position, station.velocity, normal(station));
  };
  return sweep_over(reader, item, range, read_profile(reader, item[Attr::SweptArea]), rule);
}

Shapes convert_fixed_reference_swept_area_solid(Reader& reader, Entity item) {
  const SweepRange range = read_sweep_range(reader, item);
  const Vec3 reference = read_direction(item[Attr::FixedReference]);
  const bool follows_cant = item.is(Type::IfcDirectrixDerivedReferenceSweptAreaSolid);
  const auto rule = [=, first_roll = roll_of(range.directrix.at(range.directrix.first()))](const Station& station) {
    const Transform fixed = frame(station.position, station.velocity, reference);
    return follows_cant ? fixed * rotation({}, {0, 0, 1}, roll_of(station) - first_roll) : fixed;
  };
  return sweep_over(reader, item, range, read_profile(reader, item[Attr::SweptArea]), rule);
}

}  // namespace ifckernel::converters
