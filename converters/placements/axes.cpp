#include "converters/placements/axes.hpp"

#include <algorithm>
#include <array>

#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

constexpr Vec3 kX{1, 0, 0};
constexpr Vec3 kY{0, 1, 0};
constexpr Vec3 kZ{0, 0, 1};

Vec3 read_triple(const Value& list) {
  std::array<double, 3> numbers{};
  if (list.numbers(numbers) < 2) fail(codes::kInvalidValue, list, "has fewer than two numbers");
  return {numbers[0], numbers[1], numbers[2]};
}

double largest_component(const Vec3& v) { return std::max({std::abs(v.x), std::abs(v.y), std::abs(v.z)}); }

/// Zero for a zero direction. Ratios may be so large or small that their squares are out of range.
Vec3 unit_vector(Entity direction) {
  const Vec3 ratios = read_triple(direction[Attr::DirectionRatios]);
  const double largest = largest_component(ratios);
  return largest > 0 ? normalized(ratios / largest) : Vec3{};
}

/// The specification's IfcFirstProjAxis.
Vec3 first_axis(Reader& reader, const Vec3& z, const Value& reference) {
  const auto is_usable = [&](const Vec3& hint) { return norm(rejection(hint, z)) > tolerance::kDirection; };
  const Vec3 standard = is_usable(kX) ? kX : kY;
  Vec3 hint = read_direction_or(reader, reference, standard);
  if (!is_usable(hint)) {
    reader.warn(codes::kInvalidDirection, reference.owner(),
                "Its x axis is parallel to its z axis; the default is used.");
    hint = standard;
  }
  // Twice, since once leaves rounding errors that grow as the hint nears the axis.
  return normalized(rejection(normalized(rejection(hint, z)), z));
}

double read_scale(const Value& value, double fallback) {
  const double scale = value.number_or(fallback);
  if (std::abs(scale) < tolerance::kLeastScale || std::abs(scale) > 1 / tolerance::kLeastScale) {
    fail(codes::kInvalidValue, value, "is zero or out of range");
  }
  return scale;
}

}  // namespace

Vec3 read_coordinates(const Reader& reader, const Value& list) {
  const Vec3 point = read_triple(list) * reader.units().length;
  if (largest_component(point) > tolerance::kGreatestLength)
    fail(codes::kInvalidValue, list, "is too far from the origin");
  return point;
}

Vec3 read_point(const Reader& reader, const Value& reference) {
  return read_coordinates(reader, reference.entity(Type::IfcCartesianPoint)[Attr::Coordinates]);
}

std::vector<Vec3> read_point_list(const Reader& reader, const Value& reference) {
  std::vector<Vec3> points;
  for (const Value& point : reference.entity(Type::IfcCartesianPointList)[Attr::CoordList]) {
    points.push_back(read_coordinates(reader, point));
  }
  return points;
}

Vec3 read_direction(const Value& reference) {
  const Entity direction = reference.entity(Type::IfcDirection);
  const Vec3 unit = unit_vector(direction);
  if (unit == Vec3{}) fail(codes::kInvalidDirection, direction, "The direction is zero.");
  return unit;
}

Vec3 read_direction_or(Reader& reader, const Value& reference, const Vec3& fallback) {
  if (!reference) return fallback;
  const Entity direction = reference.entity(Type::IfcDirection);
  const Vec3 unit = unit_vector(direction);
  if (unit != Vec3{}) return unit;
  reader.warn(codes::kInvalidDirection, direction, "The direction is zero; the default is used.");
  return fallback;
}

Transform read_axes(Reader& reader, const Value& reference) {
  const Entity axes = reference.entity(Type::IfcPlacement);
  const Vec3 origin = read_point(reader, axes[Attr::Location]);
  const Vec3 z = read_direction_or(reader, axes[Attr::Axis], kZ);
  const Vec3 x = first_axis(reader, z, axes[Attr::RefDirection]);
  return {x, cross(z, x), z, origin};
}

Transform read_optional_axes(Reader& reader, const Value& reference) {
  return reference ? read_axes(reader, reference) : Transform{};
}

Transform read_operator(Reader& reader, const Value& reference) {
  const Entity entity = reference.entity(Type::IfcCartesianTransformationOperator);
  const bool is_plane = entity.is(Type::IfcCartesianTransformationOperator2D);
  const Vec3 z = read_direction_or(reader, entity[Attr::Axis3], kZ);
  Vec3 x = first_axis(reader, z, entity[Attr::Axis1]);

  // The specification's IfcBaseAxis: Axis2 decides whether it mirrors, and the defaults differ in 2D and 3D.
  const Vec3 y_hint = read_direction_or(reader, entity[Attr::Axis2], is_plane ? cross(z, x) : kY);
  if (is_plane && !entity[Attr::Axis1] && cross(y_hint, z) != Vec3{}) x = normalized(cross(y_hint, z));
  const Vec3 y = dot(cross(z, x), y_hint) < -tolerance::kDirection ? cross(x, z) : cross(z, x);

  const double scale = read_scale(entity[Attr::Scale], 1);
  return {x * scale, y * read_scale(entity[Attr::Scale2], scale), z * read_scale(entity[Attr::Scale3], scale),
          read_point(reader, entity[Attr::LocalOrigin])};
}

}  // namespace ifckernel::converters
