// Surfaces as items of their own. A patch of a swept or elementary surface becomes the extrusion or revolution of an
// open curve, so that it stays analytic. A B-spline patch is cut by knot insertion. A surface within boundary curves
// becomes one face.

#include <algorithm>
#include <array>
#include <optional>

#include "converters/curves/bspline.hpp"
#include "converters/curves/curve.hpp"
#include "converters/items/items.hpp"
#include "converters/items/swept_area_solid.hpp"
#include "converters/items/swept_sheet.hpp"
#include "converters/placements/axes.hpp"
#include "converters/profiles/profile.hpp"
#include "converters/surfaces/control_net.hpp"
#include "converters/surfaces/patch.hpp"
#include "converters/topology/sheet.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Path;
using Range = Patch::Range;

/// The surface between two values of v, with u and v exchanged: done twice, it is cut both ways.
kernel::BSplineSurface cut_and_transposed(Entity item, const kernel::BSplineSurface& surface,
                                          const std::optional<Range>& range) {
  const double from = range ? std::max(surface.v.first(), std::min(range->from, range->to)) : surface.v.first();
  const double to = range ? std::min(surface.v.last(), std::max(range->from, range->to)) : surface.v.last();
  if (to - from <= tolerance::kEmptyRange) fail(codes::kDegenerateGeometry, item, "The surface is trimmed to nothing.");
  std::vector<kernel::BSplineCurve> rows;
  for (std::size_t i = 0; i < surface.u.size(); ++i) rows.push_back(clamped(net_line(surface, false, i), from, to));
  kernel::BSplineSurface result{rows.front().basis, surface.u};
  for (std::size_t j = 0; j < result.u.size(); ++j) {
    for (const kernel::BSplineCurve& row : rows) {
      result.points.push_back(row.points[j]);
      if (!surface.weights.empty()) result.weights.push_back(row.weights.empty() ? 1 : row.weights[j]);
    }
  }
  return result;
}

kernel::BSplineSurface read_spline_patch(Reader& reader, Entity item, const Patch& patch) {
  return cut_and_transposed(item, cut_and_transposed(item, read_bspline_surface(reader, patch.surface), patch.v),
                            patch.u);
}

std::vector<Path> parts_of(Entity item, const std::vector<ParametricCurve>& curves, const std::optional<Range>& range) {
  std::vector<Path> paths;
  for (const ParametricCurve& curve : curves) {
    if (!range && curve.is_endless())
      fail(codes::kInvalidValue, item, "The swept curve has no ends, and here it needs them.");
    const Path& path =
        paths.emplace_back(to_path(range ? trimmed(curve, range->from, range->to, range->forward) : curve));
    const Box box = kernel::bounds(path);
    if (path.empty() || std::max(-box.low.z, box.high.z) > tolerance::kOffPlane) {
      fail(codes::kInvalidValue, item, "The swept curve has no length, or leaves the plane of its profile.");
    }
  }
  return paths;
}

Shapes extruded_patch(Reader& reader, Entity item, std::vector<Path> curves, const Vec3& step, const Range& range,
                      const Transform& position) {
  const Vec3 offset = step * (range.to - range.from);
  const bool is_in_range = norm(offset) + norm(step * range.from) < tolerance::kGreatestLength;
  if (!is_in_range || norm(offset) <= tolerance::kPoint) {
    fail(codes::kDegenerateGeometry, item, "The surface is trimmed to nothing, or out of all range.");
  }
  return extruded_sheet(reader, item, std::move(curves), offset, position * translation(step * range.from));
}

Shapes revolved_patch(Reader& reader, Entity item, std::vector<Path> curves, const Axis& axis,
                      const std::optional<Range>& range, const Transform& position) {
  const ParametricCurve circle = conic(reader, {}, 1, 1);
  const kernel::TrimmedCurve arc =
      (range ? trimmed(circle, range->from, range->to, range->forward) : circle).pieces[0].segment;
  return revolved_sheet(item, std::move(curves), axis, arc.to - arc.from,
                        position * rotation(axis.origin, axis.direction, arc.from));
}

Shapes plane_patch(Reader& reader, Entity item, const Patch& patch, const Transform& position) {
  const auto corner = [&](double u, double v) { return Vec3{u, v, 0} * reader.units().length; };
  const auto [u, v] = std::pair(patch.u.value(), patch.v.value());
  const std::array corners{corner(u.from, v.from), corner(u.to, v.from), corner(u.to, v.to), corner(u.from, v.to)};
  if (norm(corners[0]) + norm(corners[2]) > tolerance::kGreatestLength)
    fail(codes::kInvalidValue, item, "The surface is trimmed out of all range.");
  return planar_sheet(reader, item, kernel::polyline(corners), {}, position);
}

Shapes convert_patch(Reader& reader, Entity item, const Patch& patch) {
  const Entity surface = patch.surface;
  if (surface.is(Type::IfcBSplineSurface)) return spline_sheet(item, read_spline_patch(reader, item, patch));
  const Transform position = read_optional_axes(reader, surface[Attr::Position]);
  const auto size = [&](Attr name) { return reader.positive_length(surface[name]); };
  if (surface.is(Type::IfcPlane)) return plane_patch(reader, item, patch, position);
  if (surface.is(Type::IfcSurfaceOfLinearExtrusion)) {
    std::vector<Path> curves = parts_of(item, read_profile_curves(reader, surface[Attr::SweptCurve]), patch.u);
    const Vec3 step = read_direction(surface[Attr::ExtrudedDirection]) * reader.length(surface[Attr::Depth]);
    return extruded_patch(reader, item, std::move(curves), step, patch.v.value_or(Range{0, 1}), position);
  }
  if (surface.is(Type::IfcSurfaceOfRevolution)) {
    std::vector<Path> curves = parts_of(item, read_profile_curves(reader, surface[Attr::SweptCurve]), patch.v);
    return revolved_patch(reader, item, std::move(curves), read_axis(reader, surface[Attr::AxisPosition]), patch.u,
                          position);
  }
  if (surface.is(Type::IfcCylindricalSurface)) {
    const ParametricCurve circle = conic(reader, {}, size(Attr::Radius), size(Attr::Radius));
    return extruded_patch(reader, item, parts_of(item, {circle}, patch.u), {0, 0, reader.units().length},
                          patch.v.value(), position);
  }
  const bool is_torus = surface.is(Type::IfcToroidalSurface);
  if (!is_torus && !surface.is(Type::IfcSphericalSurface)) fail_unsupported(surface, "the basis of a trimmed surface");
  const double radius = size(is_torus ? Attr::MinorRadius : Attr::Radius);
  const ParametricCurve meridian =
      conic(reader, translation({is_torus ? size(Attr::MajorRadius) : 0, 0, 0}), radius, radius);
  const double pole = kPi / 2 / reader.units().angle;
  const Range latitudes = patch.v.value_or(Range{-pole, pole});
  const Range between_poles{std::max(-pole, std::min(latitudes.from, latitudes.to)),
                            std::min(pole, std::max(latitudes.from, latitudes.to))};
  return revolved_patch(reader, item, parts_of(item, {meridian}, is_torus ? patch.v : between_poles), {{}, {0, 1, 0}},
                        patch.u, position * kUpright);
}

}  // namespace

Shapes convert_surface(Reader& reader, Entity item) { return convert_patch(reader, item, read_patch(reader, item)); }

Shapes convert_curve_bounded_plane(Reader& reader, Entity item) {
  const Transform position = read_axes(reader, item[Attr::BasisSurface].entity(Type::IfcPlane)[Attr::Position]);
  std::vector<Path> holes;
  if (const Value inner = item[Attr::InnerBoundaries]) {
    for (const Value& hole : inner) holes.push_back(read_boundary(reader, hole));
  }
  return planar_sheet(reader, item, read_boundary(reader, item[Attr::OuterBoundary]), std::move(holes), position);
}

Shapes convert_curve_bounded_surface(Reader& reader, Entity item) {
  const Entity basis = item[Attr::BasisSurface].entity(Type::IfcSurface);
  std::vector<Path> boundaries;
  for (const Value& reference : item[Attr::Boundaries]) {
    const Entity curve = reference.entity(Type::IfcCurve);
    Path path = read_path(reader, curve);
    kernel::close(path);
    boundaries.insert(curve.is(Type::IfcOuterBoundaryCurve) ? boundaries.begin() : boundaries.end(), std::move(path));
  }
  const OrientedSurface surface = read_surface(reader, basis);
  if (!surface.same_sense)
    std::ranges::transform(boundaries, boundaries.begin(), [](const Path& path) { return kernel::reversed(path); });
  if (item[Attr::ImplicitOuter].boolean_or(false)) {
    const Patch patch = read_patch(reader, basis);
    boundaries.insert(boundaries.begin(), patch.surface.is(Type::IfcBSplineSurface)
                                              ? boundary_of(read_spline_patch(reader, item, patch))
                                              : read_border(reader, patch));
  }
  return place(make_sheet(surface.surface, boundaries), item);
}

Shapes convert_annotation_surface(Reader& reader, Entity item) {
  if (item[Attr::TextureCoordinates])
    reader.warn(codes::kAttributeIgnored, item,
                "Its TextureCoordinates are not supported, so a texture has the default mapping.");
  return convert_item(reader, item[Attr::Item].entity());
}

Shapes convert_geometric_set(Reader& reader, Entity item) {
  Shapes shapes;
  for (const Value& element : item[Attr::Elements]) {
    reader.attempt(item, [&] {
      for (kernel::Placed& shape : convert_item(reader, element.entity())) shapes.push_back(std::move(shape));
    });
  }
  return shapes;
}

Shapes convert_curve_as_sheet(Reader& reader, Entity curve) {
  const Path path = read_path(reader, curve);
  const Vec3 origin = path.front().start;
  if (const double gap = distance(origin, path.back().end); gap > tolerance::kCurveGap) {
    reader.context().debug(curve.id(), "The curve bounds no sheet: its ends are {:.3g} m apart.", gap);
    return {};
  }
  std::vector<Vec3> samples;
  for (const kernel::TrimmedCurve& segment : path) {
    for (const double fraction : {0.25, 0.5, 0.75, 1.0})
      samples.push_back(evaluate(segment, fraction).position - origin);
  }
  Vec3 area;
  for (std::size_t i = 1; i < samples.size(); ++i) area += cross(samples[i - 1], samples[i]);
  const auto is_off = [normal = normalized(area)](const Vec3& p) {
    return std::abs(dot(p, normal)) > tolerance::kOffPlane;
  };
  if (norm(area) <= tolerance::kPoint * length(path) || std::ranges::any_of(samples, is_off)) {
    reader.context().debug(curve.id(), "The curve bounds no sheet: it encloses no area, or is not planar.");
    return {};
  }
  const Transform position = frame(origin, normalized(area), {1, 0, 0});
  return planar_sheet(reader, curve, transformed(path, Transform{.z_axis = {}} * inverse(position)), {}, position);
}

}  // namespace ifckernel::converters
