// Affine transforms, on Eigen: the inverse by cofactors, rotations by Rodrigues' formula and back by way of a
// quaternion, and the greatest stretch by a singular value decomposition. Only the linear part goes through Eigen. The
// translation follows from it by `Transform::vector`, so that `inverse(t)` takes the origin of `t` exactly to zero.

#include "kernel/math/transform.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <limits>

#include "kernel/tolerances/curves.hpp"

namespace ifckernel {
namespace {

Eigen::Vector3d to_eigen(const Vec3& v) { return {v.x, v.y, v.z}; }

Eigen::Matrix3d linear_part(const Transform& t) {
  Eigen::Matrix3d m;
  m.col(0) = to_eigen(t.x_axis);
  m.col(1) = to_eigen(t.y_axis);
  m.col(2) = to_eigen(t.z_axis);
  return m;
}

Transform to_transform(const Eigen::Matrix3d& m) {
  return {{m(0, 0), m(1, 0), m(2, 0)}, {m(0, 1), m(1, 1), m(2, 1)}, {m(0, 2), m(1, 2), m(2, 2)}};
}

/// Whether the axes are perpendicular to each other. `scale` is the square of their length.
bool has_orthogonal_axes(const Transform& t, double scale) {
  const auto orthogonal = [&](const Vec3& a, const Vec3& b) {
    return std::abs(dot(a, b)) <= tolerance::kSimilarity * scale;
  };
  return orthogonal(t.x_axis, t.y_axis) && orthogonal(t.y_axis, t.z_axis) && orthogonal(t.z_axis, t.x_axis);
}

double largest_singular_value(const Transform& t) {
  const Eigen::JacobiSVD<Eigen::Matrix3d, Eigen::NoQRPreconditioner> svd(linear_part(t));
  return svd.info() == Eigen::Success ? svd.singularValues()[0] : std::numeric_limits<double>::quiet_NaN();
}

}  // namespace

Transform inverse(const Transform& t) {
  Transform result = to_transform(linear_part(t).inverse());
  result.origin = -result.vector(t.origin);
  return result;
}

Transform normal_transform(const Transform& t) {
  const double sign = determinant(t) < 0 ? -1 : 1;
  return {cross(t.y_axis, t.z_axis) * sign, cross(t.z_axis, t.x_axis) * sign, cross(t.x_axis, t.y_axis) * sign};
}

Transform rotation(const Vec3& origin, const Vec3& axis, double angle) {
  Transform result = to_transform(Eigen::AngleAxisd(angle, to_eigen(axis)).toRotationMatrix());
  result.origin = origin - result.vector(origin);
  return result;
}

Vec3 rotation_vector(const Transform& t) {
  const Eigen::AngleAxisd found(linear_part(t));
  const Vec3 axis{found.axis().x(), found.axis().y(), found.axis().z()};
  if (!(found.angle() >= kPi - tolerance::kHalfTurn)) return axis * found.angle();
  const double dominant = std::ranges::max({axis.x, axis.y, axis.z}, {}, [](double c) { return std::abs(c); });
  return axis * std::copysign(kPi, dominant);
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
         has_orthogonal_axes(t, scale);
}

bool is_rigid(const Transform& t) { return is_similarity(t) && std::abs(determinant(t) - 1) <= tolerance::kSimilarity; }

double greatest_stretch(const Transform& t) {
  // Without shear, the singular values are the lengths of the axes. Nearly every placement is like that.
  const double longest = std::max({squared_norm(t.x_axis), squared_norm(t.y_axis), squared_norm(t.z_axis)});
  return has_orthogonal_axes(t, longest) ? std::sqrt(longest) : largest_singular_value(t);
}

}  // namespace ifckernel
