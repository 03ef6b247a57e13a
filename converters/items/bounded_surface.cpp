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
#include "converters/placements/axes.hpp"
#include "converters/profiles/profile.hpp"
#include "converters/profiles/resolved_regions.hpp"
#include "converters/surfaces/control_net.hpp"
#include "converters/topology/sheet.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Path;

/// The file's parameters along one side of a patch.
struct Range {
  double from = 0;
  double to = 0;
  bool forward = true;
};

/// The part of a surface that is wanted; all of it where there is no range.
struct Patch {
  std::optional<Range> u;
  std::optional<Range> v;
};

Shapes planar_sheet(Reader& reader, Entity item, Path outer, std::vector<Path> holes, const Transform& position) {
  const auto plane = std::make_shared<const kernel::Surface>(kernel::Plane{});
  Shapes sheets;
  for (kernel::Region& region : resolved(reader, item, {kernel::drawn_region(std::move(outer), std::move(holes))})) {
    region.holes.insert(region.holes.begin(), std::move(region.outer));
    sheets.push_back(place(make_sheet(plane, region.holes), item, position).front());
  }
  return sheets;
}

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

kernel::BSplineSurface read_spline_patch(Reader& reader, Entity item, Entity surface, const Patch& patch) {
  return cut_and_transposed(item, cut_and_transposed(item, read_bspline_surface(reader, surface), patch.v), patch.u);
}

kernel::Profile part_of(Entity item, const ParametricCurve& curve, const std::optional<Range>& range) {
  Path path = to_path(range ? trimmed(curve, range->from, range->to, range->forward) : curve);
  const Box box = kernel::bounds(path);
  if (path.empty() || std::max(-box.low.z, box.high.z) > tolerance::kOffPlane) {
    fail(codes::kInvalidValue, item, "The swept curve has no length, or leaves the plane of its profile.");
  }
  return {.curves = {std::move(path)}};
}

Shapes extruded_patch(Entity item, kernel::Profile profile, const Vec3& step, const Range& range,
                      const Transform& position) {
  const Vec3 offset = step * (range.to - range.from);
  const bool is_in_range = norm(offset) + norm(step * range.from) < tolerance::kGreatestLength;
  if (!is_in_range || norm(offset) <= tolerance::kPoint) {
    fail(codes::kDegenerateGeometry, item, "The surface is trimmed to nothing, or out of all range.");
  }
  return place(kernel::Extrusion{std::move(profile), offset}, item, position * translation(step * range.from));
}

Shapes revolved_patch(Reader& reader, Entity item, kernel::Profile profile, const Axis& axis,
                      const std::optional<Range>& range, const Transform& position) {
  const ParametricCurve circle = conic(reader, {}, 1, 1);
  const kernel::TrimmedCurve arc =
      (range ? trimmed(circle, range->from, range->to, range->forward) : circle).pieces[0].segment;
  return place(make_revolution(item, std::move(profile), axis, arc.to - arc.from), item,
               position * rotation(axis.origin, axis.direction, arc.from));
}

Shapes convert_patch(Reader& reader, Entity item, Entity surface, const Patch& patch) {
  if (surface.is(Type::IfcBSplineSurface)) {
    kernel::BSplineSurface spline = read_spline_patch(reader, item, surface, patch);
    const Path boundary = boundary_of(spline);
    return place(make_sheet(std::make_shared<const kernel::Surface>(std::move(spline)), {boundary}), item);
  }
  const Transform position = read_optional_axes(reader, surface[Attr::Position]);
  const auto size = [&](Attr name) { return reader.positive_length(surface[name]); };
  if (surface.is(Type::IfcSurfaceOfLinearExtrusion)) {
    kernel::Profile profile = part_of(item, read_profile_curve(reader, surface[Attr::SweptCurve]), patch.u);
    return extruded_patch(item, std::move(profile), read_extrusion_offset(reader, surface),
                          patch.v.value_or(Range{0, 1}), position);
  }
  if (surface.is(Type::IfcSurfaceOfRevolution)) {
    kernel::Profile profile = part_of(item, read_profile_curve(reader, surface[Attr::SweptCurve]), patch.v);
    return revolved_patch(reader, item, std::move(profile), read_axis(reader, surface[Attr::AxisPosition]), patch.u,
                          position);
  }
  if (surface.is(Type::IfcCylindricalSurface)) {
    const ParametricCurve circle = conic(reader, {}, size(Attr::Radius), size(Attr::Radius));
    return extruded_patch(item, part_of(item, circle, patch.u), {0, 0, reader.units().length}, patch.v.value(),
                          position);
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
  constexpr Transform kUpright{{1, 0, 0}, {0, 0, 1}, {0, -1, 0}, {}};
  return revolved_patch(reader, item, part_of(item, meridian, is_torus ? patch.v : between_poles), {{}, {0, 1, 0}},
                        patch.u, position * kUpright);
}

}  // namespace

Shapes convert_whole_surface(Reader& reader, Entity item) { return convert_patch(reader, item, item, {}); }

Shapes convert_rectangular_trimmed_surface(Reader& reader, Entity item) {
  const Entity basis = item[Attr::BasisSurface].entity(Type::IfcSurface);
  if (!basis.is(Type::IfcPlane)) {
    const Range u{item[Attr::U1].number(), item[Attr::U2].number(), item[Attr::Usense].boolean_or(true)};
    const Range v{item[Attr::V1].number(), item[Attr::V2].number(), item[Attr::Vsense].boolean_or(true)};
    return convert_patch(reader, item, basis, {u, v});
  }
  const auto corner = [&](Attr u, Attr v) { return Vec3{reader.length(item[u]), reader.length(item[v]), 0}; };
  const std::array corners{corner(Attr::U1, Attr::V1), corner(Attr::U2, Attr::V1), corner(Attr::U2, Attr::V2),
                           corner(Attr::U1, Attr::V2)};
  return planar_sheet(reader, item, kernel::polyline(corners), {}, read_axes(reader, basis[Attr::Position]));
}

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
  if (item[Attr::ImplicitOuter].boolean_or(false)) {
    if (!basis.is(Type::IfcBSplineSurface)) fail_unsupported(basis, "an implicit outer boundary");
    boundaries.push_back(boundary_of(read_spline_patch(reader, item, basis, {})));
  }
  for (const Value& reference : item[Attr::Boundaries]) {
    const Entity curve = reference.entity(Type::IfcCurve);
    Path path = read_path(reader, curve);
    kernel::close(path);
    boundaries.insert(curve.is(Type::IfcOuterBoundaryCurve) ? boundaries.begin() : boundaries.end(), std::move(path));
  }
  return place(make_sheet(read_surface(reader, basis).surface, boundaries), item);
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
