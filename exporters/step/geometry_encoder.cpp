#include "exporters/step/geometry_encoder.hpp"

#include <algorithm>
#include <cmath>

#include "exporters/text.hpp"

namespace ifckernel::exporters::step {
namespace {

namespace boundary = kernel::boundary;

constexpr int kMetreDecimals = 13;
constexpr int kMostDecimals = 15;
constexpr int kDirectionDecimals = 15;

/// Directions that are equal when rounded to one part in this are written once.
constexpr double kDirectionSteps = 1e14;

/// A terrain has millions of directions that hardly ever recur, so only so many are remembered at a time.
constexpr std::size_t kMostDirections = 1U << 15U;
/// The table grows fourfold when it is half full, and so comes to hold just the most.
constexpr std::size_t kFewestSlots = 64;

}  // namespace

GeometryEncoder::GeometryEncoder(Fragment& fragment, double scale)
    : fragment_(fragment), scale_(scale), decimals_(length_decimals(kMetreDecimals, scale, kMostDecimals)) {}

Ref GeometryEncoder::point(const Vec3& point) {
  return fragment_.add("CARTESIAN_POINT('',(%,%,%))", length(point.x), length(point.y), length(point.z));
}

std::uint32_t& GeometryEncoder::slot_for(const std::array<std::int64_t, 3>& rounded) {
  std::uint64_t hash = 0;
  for (const std::int64_t each : rounded) hash = (hash + static_cast<std::uint64_t>(each)) * 0x9E37'79B9'7F4A'7C15;
  for (std::size_t at = hash >> 40U;; ++at) {
    std::uint32_t& slot = slots_[at & (slots_.size() - 1)];
    if (slot == 0 || directions_[slot - 1].rounded == rounded) return slot;
  }
}

GeometryEncoder::Direction& GeometryEncoder::known(const Vec3& unit) {
  if (2 * directions_.size() == slots_.size()) {
    if (directions_.size() == kMostDirections) directions_.clear();
    slots_.assign(std::max(kFewestSlots, 8 * directions_.size()), 0);
    directions_.reserve(slots_.size() / 2);
    for (std::uint32_t i = 0; i < directions_.size(); ++i) slot_for(directions_[i].rounded) = i + 1;
  }
  const auto round = [](double x) { return static_cast<std::int64_t>(std::llrint(x * kDirectionSteps)); };
  const std::array rounded{round(unit.x), round(unit.y), round(unit.z)};
  std::uint32_t& slot = slot_for(rounded);
  if (slot == 0) {
    const auto ratio = [](double x) { return Fixed{x, kDirectionDecimals}; };
    directions_.push_back(
        {rounded, fragment_.add("DIRECTION('',(%,%,%))", ratio(unit.x), ratio(unit.y), ratio(unit.z))});
    slot = static_cast<std::uint32_t>(directions_.size());
  }
  return directions_[slot - 1];
}

Ref GeometryEncoder::vector(Direction& direction) {
  if (!direction.vector) direction.vector = fragment_.add("VECTOR('',%,1.)", direction.direction);
  return *direction.vector;
}

Ref GeometryEncoder::placement(const Transform& t) {
  const Ref origin = point(t.origin);
  const Ref z_axis = direction(t.z_axis);
  return placement(origin, z_axis, direction(t.x_axis));
}

Ref GeometryEncoder::placement(Ref origin, Ref z_axis, Ref x_axis) {
  return fragment_.add("AXIS2_PLACEMENT_3D('',%,%,%)", origin, z_axis, x_axis);
}

GeometryEncoder::Line GeometryEncoder::line(Ref origin, const Vec3& direction) {
  Direction& along = known(direction);
  return {fragment_.add("LINE('',%,%)", origin, vector(along)), along.direction};
}

Ref GeometryEncoder::plane(Ref origin, const Vec3& normal, Ref x_axis) {
  return fragment_.add("PLANE('',%)", placement(origin, direction(normal), x_axis));
}

Ref GeometryEncoder::curve(const boundary::Curve& curve) {
  return std::visit([this](const auto& kind) { return encode(kind); }, curve);
}

Ref GeometryEncoder::surface(const boundary::Surface& surface) {
  return std::visit([this](const auto& kind) { return encode(kind); }, surface);
}

Ref GeometryEncoder::generatrix(const boundary::Generatrix& generatrix) {
  const Ref basis = curve(generatrix.curve);
  if (!generatrix.trim) return basis;
  const double unit = std::holds_alternative<boundary::Line>(generatrix.curve) ? scale_ : 1;
  return fragment_.add("TRIMMED_CURVE('',%,(PARAMETER_VALUE(%)),(PARAMETER_VALUE(%)),.T.,.PARAMETER.)", basis,
                       generatrix.trim->first * unit, generatrix.trim->last * unit);
}

Ref GeometryEncoder::encode(const boundary::Line& line) {
  return this->line(point(line.origin.value()), line.direction).line;
}

Ref GeometryEncoder::encode(const boundary::Circle& circle) {
  return fragment_.add("CIRCLE('',%,%)", placement(circle.frame), length(circle.radius));
}

Ref GeometryEncoder::encode(const boundary::Ellipse& ellipse) {
  return fragment_.add("ELLIPSE('',%,%,%)", placement(ellipse.frame), length(ellipse.major_radius),
                       length(ellipse.minor_radius));
}

Ref GeometryEncoder::encode(const boundary::Hyperbola& hyperbola) {
  return fragment_.add("HYPERBOLA('',%,%,%)", placement(hyperbola.frame), length(hyperbola.major_radius),
                       length(hyperbola.minor_radius));
}

Ref GeometryEncoder::encode(const boundary::Parabola& parabola) {
  return fragment_.add("PARABOLA('',%,%)", placement(parabola.frame), length(parabola.focal_distance));
}

Ref GeometryEncoder::encode(const boundary::SplineCurve& spline) {
  std::vector<Ref> points;
  points.reserve(spline.points.size());
  for (const Vec3& control_point : spline.points) points.push_back(point(control_point));
  const auto add = [&](std::string_view pattern, const auto&... rest) {
    const boundary::Knots& knots = spline.knots;
    return fragment_.add(pattern, knots.degree, points, knots.closed, knots.multiplicities, knots.values, rest...);
  };
  if (spline.weights.empty()) return add("B_SPLINE_CURVE_WITH_KNOTS('',%,%,.UNSPECIFIED.,%,.F.,%,%,.UNSPECIFIED.)");
  return add(
      "(BOUNDED_CURVE()B_SPLINE_CURVE(%,%,.UNSPECIFIED.,%,.F.)B_SPLINE_CURVE_WITH_KNOTS(%,%,.UNSPECIFIED.)CURVE()\n"
      "GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE(%)REPRESENTATION_ITEM(''))",
      spline.weights);
}

Ref GeometryEncoder::encode(const boundary::Plane& plane) {
  return fragment_.add("PLANE('',%)", placement(plane.frame));
}

Ref GeometryEncoder::encode(const boundary::Cylinder& cylinder) {
  return fragment_.add("CYLINDRICAL_SURFACE('',%,%)", placement(cylinder.frame), length(cylinder.radius));
}

Ref GeometryEncoder::encode(const boundary::Cone& cone) {
  return fragment_.add("CONICAL_SURFACE('',%,%,%)", placement(cone.frame), length(cone.radius), cone.semi_angle);
}

Ref GeometryEncoder::encode(const boundary::Sphere& sphere) {
  return fragment_.add("SPHERICAL_SURFACE('',%,%)", placement(sphere.frame), length(sphere.radius));
}

Ref GeometryEncoder::encode(const boundary::Torus& torus) {
  return fragment_.add("TOROIDAL_SURFACE('',%,%,%)", placement(torus.frame), length(torus.major_radius),
                       length(torus.minor_radius));
}

Ref GeometryEncoder::encode(const boundary::RevolvedSurface& surface) {
  const Ref swept = generatrix(surface.generatrix);
  const Ref origin = point(surface.origin);
  const Ref axis = fragment_.add("AXIS1_PLACEMENT('',%,%)", origin, direction(surface.axis));
  return fragment_.add("SURFACE_OF_REVOLUTION('',%,%)", swept, axis);
}

Ref GeometryEncoder::encode(const boundary::ExtrudedSurface& surface) {
  const Ref swept = generatrix(surface.generatrix);
  return fragment_.add("SURFACE_OF_LINEAR_EXTRUSION('',%,%)", swept, vector(known(surface.direction)));
}

Ref GeometryEncoder::encode(const boundary::SplineSurface& spline) {
  std::vector<std::vector<Ref>> points;
  for (const std::vector<Vec3>& row : spline.points) {
    points.emplace_back();
    for (const Vec3& control_point : row) points.back().push_back(point(control_point));
  }
  const auto add = [&](std::string_view pattern, const auto&... rest) {
    const boundary::Knots& u = spline.u;
    const boundary::Knots& v = spline.v;
    return fragment_.add(pattern, u.degree, v.degree, points, u.closed, v.closed, u.multiplicities, v.multiplicities,
                         u.values, v.values, rest...);
  };
  if (spline.weights.empty())
    return add("B_SPLINE_SURFACE_WITH_KNOTS('',%,%,%,.UNSPECIFIED.,%,%,.F.,%,%,%,%,.UNSPECIFIED.)");
  return add(
      "(BOUNDED_SURFACE()B_SPLINE_SURFACE(%,%,%,.UNSPECIFIED.,%,%,.F.)\n"
      "B_SPLINE_SURFACE_WITH_KNOTS(%,%,%,%,.UNSPECIFIED.)GEOMETRIC_REPRESENTATION_ITEM()\n"
      "RATIONAL_B_SPLINE_SURFACE(%)REPRESENTATION_ITEM('')SURFACE())",
      spline.weights);
}

}  // namespace ifckernel::exporters::step
