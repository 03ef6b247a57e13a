#include "converters/surfaces/surface.hpp"

#include <algorithm>
#include <utility>

#include "converters/alignment/linear_placement.hpp"
#include "converters/curves/bspline.hpp"
#include "converters/curves/curve.hpp"
#include "converters/placements/axes.hpp"
#include "converters/profiles/profile.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Surface;

bool has_basis_surface(Entity surface) { return static_cast<bool>(surface[Attr::BasisSurface]); }

Surface read_basic_surface(Reader& reader, Entity surface) {
  if (surface.is(Type::IfcBSplineSurface)) return read_bspline_surface(reader, surface);
  if (!surface.is(Type::IfcElementarySurface)) fail_unsupported(surface, "a surface");
  const Transform axes = read_axes(reader, surface[Attr::Position]);
  const auto size = [&](Attr name) { return reader.positive_length(surface[name]); };
  if (surface.is(Type::IfcCylindricalSurface)) return kernel::Cylinder{axes, size(Attr::Radius)};
  if (surface.is(Type::IfcSphericalSurface)) return kernel::Sphere{axes, size(Attr::Radius)};
  if (surface.is(Type::IfcToroidalSurface))
    return kernel::Torus{axes, size(Attr::MajorRadius), size(Attr::MinorRadius)};
  return kernel::Plane{axes};
}

/// The surface with its curve placed by one transform, and its direction or axis by another.
Surface sweep(Reader& reader, Entity surface, const kernel::TrimmedCurve& curve, const Transform& of_curve,
              const Transform& of_course) {
  const kernel::TrimmedCurve generatrix = transformed(curve, of_curve);
  if (surface.is(Type::IfcSurfaceOfLinearExtrusion)) {
    return kernel::ExtrudedSurface{generatrix, of_course.vector(read_direction(surface[Attr::ExtrudedDirection]))};
  }
  const Axis axis = read_axis(reader, surface[Attr::AxisPosition]);
  return kernel::RevolvedSurface{generatrix, of_course.point(axis.origin), of_course.vector(axis.direction)};
}

/// Revit writes the curve, and sometimes the direction, in the solid's coordinates, and still gives a Position.
Surface read_swept_surface(Reader& reader, Entity surface, std::span<const Vec3> points) {
  const kernel::Path path = to_path(read_profile_curve(reader, surface[Attr::SweptCurve]));
  if (path.empty()) fail(codes::kDegenerateGeometry, surface, "The swept curve has no length.");
  const kernel::TrimmedCurve curve = kernel::joined(path);
  const Transform position = read_optional_axes(reader, surface[Attr::Position]);
  Surface best = sweep(reader, surface, curve, position, position);
  double least = position == Transform{} ? 0 : greatest_miss(best, points);

  const Transform none;
  for (const auto& [of_curve, of_course] :
       {std::pair{none, position}, std::pair{none, none}, std::pair{position, none}}) {
    if (least <= tolerance::kMisplacedSurface) break;
    Surface candidate = sweep(reader, surface, curve, of_curve, of_course);
    const double miss = greatest_miss(candidate, points);
    if (!(miss < least * tolerance::kClearlyBetter)) continue;
    reader.warn(codes::kSurfaceMisplaced, surface, "The surface misses its face's edges, and was moved onto them.");
    best = std::move(candidate);
    least = miss;
  }
  return best;
}

SurfaceMap read_swept_surface_map(Reader& reader, Entity surface) {
  ParametricCurve curve = read_profile_curve(reader, surface[Attr::SweptCurve]);
  const Transform position = read_optional_axes(reader, surface[Attr::Position]);
  if (surface.is(Type::IfcSurfaceOfLinearExtrusion)) {
    const Vec3 offset = read_direction(surface[Attr::ExtrudedDirection]) * reader.length(surface[Attr::Depth]);
    return
        [=, curve = std::move(curve)](const Vec2& uv) { return position.point(point_at(curve, uv.x) + offset * uv.y); };
  }
  const Axis axis = read_axis(reader, surface[Attr::AxisPosition]);
  return [=, curve = std::move(curve), unit = reader.units().angle](const Vec2& uv) {
    return position.point(rotation(axis.origin, axis.direction, uv.x * unit).point(point_at(curve, uv.y)));
  };
}

}  // namespace

double greatest_miss(const Surface& surface, std::span<const Vec3> points) {
  double miss = 0;
  for (const Vec3& point : points) {
    miss = std::max(miss, distance(evaluate(surface, project(surface, point)).position, point));
  }
  return miss;
}

OrientedSurface read_surface(Reader& reader, Entity surface, std::span<const Vec3> points_on_it) {
  if (has_basis_surface(surface)) {
    const Reader::Visit visit = reader.visit(surface);
    OrientedSurface basis = read_surface(reader, surface[Attr::BasisSurface].entity(Type::IfcSurface), points_on_it);
    if (surface[Attr::Usense].boolean_or(true) != surface[Attr::Vsense].boolean_or(true))
      basis.same_sense = !basis.same_sense;
    return basis;
  }
  return {std::make_shared<const Surface>(surface.is(Type::IfcSweptSurface)
                                              ? read_swept_surface(reader, surface, points_on_it)
                                              : read_basic_surface(reader, surface))};
}

SurfaceMap read_surface_map(Reader& reader, Entity surface) {
  if (has_basis_surface(surface)) {
    const Reader::Visit visit = reader.visit(surface);
    // A trimmed surface's parameters start at its first corner, and follow its senses.
    const Vec2 corner{surface[Attr::U1].number_or(0), surface[Attr::V1].number_or(0)};
    const Vec2 sense{surface[Attr::Usense].boolean_or(true) ? 1.0 : -1.0,
                     surface[Attr::Vsense].boolean_or(true) ? 1.0 : -1.0};
    return [=, basis = read_surface_map(reader, surface[Attr::BasisSurface].entity(Type::IfcSurface))](const Vec2& uv) {
      return basis(corner + Vec2{uv.x * sense.x, uv.y * sense.y});
    };
  }
  if (surface.is(Type::IfcSweptSurface)) return read_swept_surface_map(reader, surface);
  const auto [length, angle] = reader.units();
  Vec2 units{angle, angle};
  if (surface.is(Type::IfcPlane)) units = {length, length};
  if (surface.is(Type::IfcCylindricalSurface)) units = {angle, length};
  if (surface.is(Type::IfcBSplineSurface)) units = {1, 1};
  return [units, basic = read_basic_surface(reader, surface)](const Vec2& uv) {
    return evaluate(basic, {uv.x * units.x, uv.y * units.y}).position;
  };
}

Vec3 read_any_point(Reader& reader, const Value& reference) {
  const Entity point = reference.entity(Type::IfcPoint);
  if (point.is(Type::IfcCartesianPoint)) return read_coordinates(reader, point[Attr::Coordinates]);
  Vec3 position;
  if (point.is(Type::IfcPointOnCurve)) {
    position = point_at(read_curve(reader, point[Attr::BasisCurve]), point[Attr::PointParameter].number());
  } else if (point.is(Type::IfcPointOnSurface)) {
    const Vec2 uv{point[Attr::PointParameterU].number(), point[Attr::PointParameterV].number()};
    position = read_surface_map(reader, point[Attr::BasisSurface].entity(Type::IfcSurface))(uv);
  } else if (point.is(Type::IfcPointByDistanceExpression)) {
    position = read_point_by_distance(reader, point);
  } else {
    fail_unsupported(point, "a vertex");
  }
  if (!(norm(position) < tolerance::kGreatestLength))
    fail(codes::kInvalidValue, point, "The point is too far from the origin.");
  return position;
}

Axis read_axis(Reader& reader, const Value& reference) {
  const Transform axes = read_axes(reader, reference);
  return {axes.origin, axes.z_axis};
}

}  // namespace ifckernel::converters
