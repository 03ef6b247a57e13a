#include "kernel/math/transform.hpp"

#include <algorithm>
#include <array>

#include "kernel/tolerances/curves.hpp"

namespace ifckernel {

Transform inverse(const Transform& t) {
  const Transform rows = normal_transform(t);
  const double scale = 1 / std::abs(determinant(t));
  Transform result{Vec3{rows.x_axis.x, rows.y_axis.x, rows.z_axis.x} * scale,
                   Vec3{rows.x_axis.y, rows.y_axis.y, rows.z_axis.y} * scale,
                   Vec3{rows.x_axis.z, rows.y_axis.z, rows.z_axis.z} * scale};
  result.origin = -result.vector(t.origin);
  return result;
}

Transform normal_transform(const Transform& t) {
  const double sign = determinant(t) < 0 ? -1 : 1;
  return {cross(t.y_axis, t.z_axis) * sign, cross(t.z_axis, t.x_axis) * sign, cross(t.x_axis, t.y_axis) * sign};
}

Transform rotation(const Vec3& origin, const Vec3& axis, double angle) {
  const double cosine = std::cos(angle);
  const double sine = std::sin(angle);
  const auto turn = [&](const Vec3& v) {
    return axis * dot(v, axis) + rejection(v, axis) * cosine + cross(axis, v) * sine;
  };
  return {turn({1, 0, 0}), turn({0, 1, 0}), turn({0, 0, 1}), origin - turn(origin)};
}

Vec3 rotation_vector(const Transform& r) {
  const Vec3 sines = Vec3{r.y_axis.z - r.z_axis.y, r.z_axis.x - r.x_axis.z, r.x_axis.y - r.y_axis.x} / 2;
  const double cosine = (r.x_axis.x + r.y_axis.y + r.z_axis.z - 1) / 2;
  if (cosine > 0 || norm(sines) > tolerance::kHalfTurn) return normalized(sines) * std::atan2(norm(sines), cosine);
  // Half a turn keeps only what lies along the axis.
  const std::array sums{r.x_axis + Vec3{1, 0, 0}, r.y_axis + Vec3{0, 1, 0}, r.z_axis + Vec3{0, 0, 1}};
  return normalized(std::ranges::max(sums, {}, squared_norm)) * kPi;
}

Transform frame(const Vec3& origin, const Vec3& z_axis, const Vec3& x_hint) {
  const Vec3 z = normalized(z_axis);
  const Vec3 across = rejection(normalized(x_hint), z);
  const Vec3 x = norm(across) > tolerance::kDirection ? normalized(across) : perpendicular(z);
  return {x, cross(z, x), z, origin};
}

bool is_similarity(const Transform& t) {
  const double scale = squared_norm(t.x_axis);
  const auto negligible = [&](double value) { return std::abs(value) <= tolerance::kSimilarity * scale; };
  return negligible(squared_norm(t.y_axis) - scale) && negligible(squared_norm(t.z_axis) - scale) &&
         negligible(dot(t.x_axis, t.y_axis)) && negligible(dot(t.y_axis, t.z_axis)) &&
         negligible(dot(t.z_axis, t.x_axis));
}

bool is_rigid(const Transform& t) { return is_similarity(t) && std::abs(determinant(t) - 1) <= tolerance::kSimilarity; }

double greatest_stretch(const Transform& t) {
  // Gershgorin's bound on the eigenvalues of the Gram matrix.
  const double xy = std::abs(dot(t.x_axis, t.y_axis));
  const double yz = std::abs(dot(t.y_axis, t.z_axis));
  const double zx = std::abs(dot(t.z_axis, t.x_axis));
  return std::sqrt(
      std::max({squared_norm(t.x_axis) + xy + zx, squared_norm(t.y_axis) + xy + yz, squared_norm(t.z_axis) + yz + zx}));
}

}  // namespace ifckernel
