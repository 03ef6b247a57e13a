// Sweeps whose section has its z axis along the tangent, and its x axis as near as can be to a reference: the normal of
// a surface, or a fixed direction. A derived reference also rolls with the directrix's cant.

#include <algorithm>
#include "converters/placements/axes.hpp"
#include "converters/profiles/profile.hpp"
#include "converters/surfaces/surface.hpp"
#include "converters/sweeps/sweep_range.hpp"
#include "converters/sweeps/sweeps.hpp"
#include "kernel/math/surface_chart.hpp"
#include "kernel/tolerances/reading.hpp"
#include "kernel/tolerances/sweeps.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Station;

/// The angle about the tangent by which cant has rotated the station.
double roll_of(const Station& station) {
  const Station level = kernel::upright({}, station.velocity);
  return std::atan2(-dot(station.up, level.left()), dot(station.up, level.up));
}

/// The direction of a surface's normal along a directrix.
class SurfaceNormal {
 public:
  SurfaceNormal(const OrientedSurface& reference, const SweepRange& range)
      : reference_(reference), chart_(std::make_shared<const kernel::SurfaceChart>(*reference.surface)) {
    const auto* extruded = std::get_if<kernel::ExtrudedSurface>(reference.surface.get());
    if (extruded == nullptr || !extruded->generatrix.curve) return;
    const Station probe =
        range.directrix.at((range.from + std::min(range.to, range.directrix.piece_at(range.from).to)) / 2);
    const Vec3 across = cross(probe.tangent(), extruded->direction);
    const bool is_misplaced = greatest_miss(*reference.surface, {&probe.position, 1}) > tolerance::kMisplacedSurface;
    has_one_side_ = is_misplaced && norm(across) >= tolerance::kAlongExtrusion;
    extrusion_ = dot(across, by_projection(probe.position)) < 0 ? -extruded->direction : extruded->direction;
  }

  /// On an extruded surface, the normal is perpendicular to the tangent and to the direction of extrusion. Unlike
  /// projection, that holds at kinks too, and where the file has misplaced the surface. Projection only decides its
  /// sign, which changes where the directrix doubles back.
  [[nodiscard]] Vec3 at(const kernel::DirectrixPiece& piece, double distance) const {
    const Station station = piece.at(distance);
    if (extrusion_ == Vec3{}) return by_projection(station.position);
    const Vec3 across = cross(station.tangent(), extrusion_);
    if (norm(across) < tolerance::kAlongExtrusion) return by_projection(station.position);
    if (has_one_side_) return across;
    const double margin = std::min(tolerance::kStation, (piece.to - piece.from) / 2);
    const Vec3 projected = by_projection(
        piece.at(std::clamp(distance, piece.from + margin, std::max(piece.from + margin, piece.to - margin))).position);
    return dot(across, projected) < 0 ? -across : across;
  }

 private:
  [[nodiscard]] Vec3 by_projection(const Vec3& point) const {
    const Vec2 uv = chart_->project(point);
    return chart_->normal(uv, chart_->evaluate(uv)) * (reference_.same_sense ? 1 : -1);
  }

  OrientedSurface reference_;
  std::shared_ptr<const kernel::SurfaceChart> chart_;
  Vec3 extrusion_;             ///< Zero unless the surface is extruded from a curve.
  bool has_one_side_ = false;  ///< The directrix misses it, so the side that it starts on holds throughout.
};

/// The same curve, whose stations have the normal on their left.
kernel::Directrix beside(const kernel::Directrix& directrix, const SurfaceNormal& normal) {
  kernel::Directrix result;
  for (const kernel::DirectrixPiece& piece : directrix.pieces()) {
    const auto at = [piece, normal](double distance) {
      const Station station = piece.at(distance);
      return Station{station.position, station.velocity,
                     frame({}, station.velocity, normal.at(piece, distance)).y_axis};
    };
    result.append({piece.from, piece.to, at});
  }
  return result;
}

}  // namespace

Shapes convert_surface_curve_swept_area_solid(Reader& reader, Entity item) {
  SweepRange range = read_sweep_range(reader, item);
  const OrientedSurface reference = read_surface(reader, item[Attr::ReferenceSurface].entity(Type::IfcSurface));
  range.directrix = beside(range.directrix, SurfaceNormal(reference, range));
  return sweep_over(reader, item, range, read_profile(reader, item[Attr::SweptArea]), &Station::section_frame);
}

Shapes convert_fixed_reference_swept_area_solid(Reader& reader, Entity item) {
  const SweepRange range = read_sweep_range(reader, item);
  const Vec3 reference = read_direction(item[Attr::FixedReference]);
  const bool follows_cant = item.is(Type::IfcDirectrixDerivedReferenceSweptAreaSolid);
  const auto rule = [=, first_roll = roll_of(range.directrix.at(0))](const Station& station) {
    const Transform fixed = frame(station.position, station.velocity, reference);
    return follows_cant ? fixed * rotation({}, {0, 0, 1}, roll_of(station) - first_roll) : fixed;
  };
  return sweep_over(reader, item, range, read_profile(reader, item[Attr::SweptArea]), rule);
}

}  // namespace ifckernel::converters
