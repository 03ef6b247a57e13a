// Sheets that are swept from curves. The kernel's extrusions leave their profile's plane, and its revolutions turn
// about an axis in it. A surface need do neither. Within the plane, each part of a curve that does not turn back covers
// a flat face, and about a skew axis, each segment gives a rational B-spline surface.

#include "converters/items/swept_sheet.hpp"

#include <algorithm>
#include <utility>
#include "converters/items/swept_area_solid.hpp"
#include "converters/profiles/resolved_regions.hpp"
#include "converters/surfaces/control_net.hpp"
#include "converters/topology/sheet.hpp"
#include "kernel/math/root_finding.hpp"
#include "kernel/math/subdivision.hpp"
#include "kernel/math/transform.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Path;
using kernel::TrimmedCurve;

/// The parts between the points at which it runs along `direction`.
Path monotone_parts(const TrimmedCurve& segment, const Vec3& direction) {
  const auto side = [&](double fraction) { return cross(tangent(segment, fraction), direction).z > 0; };
  constexpr int kProbes = 4;
  const std::vector<double> probes = kernel::subdivided(breakpoints(segment), kProbes);
  Path parts;
  double from = 0;
  for (std::size_t i = 1; i < probes.size(); ++i) {
    if (side(probes[i]) == side(probes[i - 1])) continue;
    const double turn =
        kernel::bisect([&](double fraction) { return side(fraction) == side(probes[i]); }, probes[i - 1], probes[i]);
    parts.push_back(subcurve(segment, std::exchange(from, turn), turn));
  }
  parts.push_back(subcurve(segment, from, 1));
  return parts;
}

Shapes extruded_within_plane(Reader& reader, Entity item, const std::vector<Path>& curves, const Vec3& offset,
                             const Transform& position) {
  Shapes sheets;
  for (const Path& path : curves) {
    for (const TrimmedCurve& segment : path) {
      for (const TrimmedCurve& part : monotone_parts(segment, offset)) {
        if (std::abs(cross(part.end - part.start, normalized(offset)).z) <= tolerance::kCurveGap) continue;
        const TrimmedCurve opposite = reversed(transformed(part, translation(offset)));
        const Path outline{part, {part.end, opposite.start}, opposite, {opposite.end, part.start}};
        std::ranges::move(planar_sheet(reader, item, outline, {}, position), std::back_inserter(sheets));
      }
    }
  }
  if (sheets.empty()) fail(codes::kDegenerateGeometry, item, "The curve is swept along itself.");
  return sheets;
}

/// Exactly: each control point goes round on a rational arc of its own.
kernel::BSplineSurface revolved_spline(const TrimmedCurve& segment, const Axis& axis, double angle) {
  const kernel::BSplineCurve arc =
      to_bspline(trim_curve(std::make_shared<const kernel::Curve>(kernel::Ellipse{}), 0, angle));
  const kernel::BSplineCurve curve = to_bspline(segment);
  kernel::BSplineSurface surface{arc.basis, curve.basis, {}, {}};
  for (std::size_t i = 0; i < arc.points.size(); ++i) {
    for (std::size_t j = 0; j < curve.points.size(); ++j) {
      const Vec3 arm = rejection(curve.points[j] - axis.origin, axis.direction);
      surface.points.push_back(curve.points[j] + arm * (arc.points[i].x - 1) +
                               cross(axis.direction, arm) * arc.points[i].y);
      surface.weights.push_back(arc.weights[i] * (curve.weights.empty() ? 1 : curve.weights[j]));
    }
  }
  return surface;
}

}  // namespace

Shapes planar_sheet(Reader& reader, Entity item, Path outer, std::vector<Path> holes, const Transform& position) {
  const auto plane = std::make_shared<const kernel::Surface>(kernel::Plane{});
  Shapes sheets;
  for (kernel::Region& region : resolved(reader, item, {kernel::drawn_region(std::move(outer), std::move(holes))})) {
    region.holes.insert(region.holes.begin(), std::move(region.outer));
    sheets.push_back(place(make_sheet(plane, region.holes), item, position).front());
  }
  return sheets;
}

Shapes spline_sheet(Entity item, kernel::BSplineSurface surface, const Transform& position) {
  const Path boundary = boundary_of(surface);
  return place(make_sheet(std::make_shared<const kernel::Surface>(std::move(surface)), {boundary}), item, position);
}

Shapes extruded_sheet(Reader& reader, Entity item, std::vector<Path> curves, const Vec3& offset,
                      const Transform& position) {
  if (std::abs(offset.z) < tolerance::kPoint)
    return extruded_within_plane(reader, item, curves, {offset.x, offset.y, 0}, position);
  return place(kernel::Extrusion{{.curves = std::move(curves)}, offset}, item, position);
}

Shapes revolved_sheet(Entity item, std::vector<Path> curves, const Axis& axis, double angle,
                      const Transform& position) {
  if (lies_in_profile_plane(axis))
    return place(make_revolution(item, {.curves = std::move(curves)}, axis, angle), item, position);
  Shapes sheets;
  for (const Path& path : curves) {
    for (const TrimmedCurve& segment : path)
      sheets.push_back(spline_sheet(item, revolved_spline(segment, axis, angle), position).front());
  }
  return sheets;
}

}  // namespace ifckernel::converters
