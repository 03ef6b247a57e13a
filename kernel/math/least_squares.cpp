// The kernel's small least-squares problems, on Eigen's fixed-size matrices. The two steps solve normal equations,
// whose condition is bounded because nearly dependent vectors are left out first. The plane is fitted by orthogonal
// regression: it passes through the centroid, and its normal is the eigenvector of the scatter matrix with the least
// eigenvalue.

#include "kernel/math/least_squares.hpp"
#include "kernel/tolerances/surfaces.hpp"
#include "platform/assertion.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>

namespace ifckernel::kernel {
namespace {

Eigen::Vector3d to_eigen(const Vec3& v) { return {v.x, v.y, v.z}; }
Vec3 from_eigen(const Eigen::Vector3d& v) { return {v.x(), v.y(), v.z()}; }

}  // namespace

Vec2 tangent_plane_step(const Vec3& du, const Vec3& dv, const Vec3& offset) {
  const double uu = dot(du, du);
  const double uv = dot(du, dv);
  const double vv = dot(dv, dv);
  Eigen::Matrix2d gram;
  gram << uu, uv, uv, vv;
  const Eigen::Vector2d projections(dot(offset, du), dot(offset, dv));
  if (gram.determinant() > tolerance::kParallelDerivatives * uu * vv) {
    const Eigen::Vector2d step = gram.inverse() * projections;
    return {step.x(), step.y()};
  }
  if (uu > vv) return {projections.x() / uu, 0};
  return {0, vv > 0 ? projections.y() / vv : 0};
}

double MinimumNormStep::sine_to_span(const Vec3& normal) const {
  switch (count_) {
    case 0:
      return norm(normal);
    case 1:
      return norm(cross(normals_[0], normal));
    case 2:
      return std::abs(dot(normalized(cross(normals_[0], normals_[1])), normal));
    default:
      return 0;
  }
}

void MinimumNormStep::add(const Vec3& normal, double distance, double least_sine) {
  if (!(sine_to_span(normal) >= least_sine)) return;
  IFCKERNEL_ASSERT(count_ < normals_.size(), "three independent normals span all of space");
  normals_[count_] = normal;
  distances_[count_] = distance;
  ++count_;
}

Vec3 MinimumNormStep::solve() const {
  Eigen::Matrix3d normals;
  normals << to_eigen(normals_[0]), to_eigen(normals_[1]), to_eigen(normals_[2]);
  Eigen::Matrix3d gram = normals.transpose() * normals;
  // A missing condition has a zero normal. A one on the diagonal gives it the multiplier zero, and keeps the size
  // fixed.
  for (auto i = static_cast<Eigen::Index>(count_); i < 3; ++i) gram(i, i) = 1;
  const Eigen::Vector3d multipliers = gram.inverse() * Eigen::Vector3d(distances_.data());
  return from_eigen(normals * multipliers);
}

std::optional<FittedPlane> fit_plane(std::span<const Vec3> points) {
  if (points.size() < 3) return std::nullopt;
  // Summed from the first point, so that large coordinates cost no digits.
  Vec3 sum;
  for (const Vec3& point : points) sum += point - points[0];
  const Vec3 centroid = points[0] + sum / static_cast<double>(points.size());

  Eigen::Matrix3d scatter = Eigen::Matrix3d::Zero();
  for (const Vec3& point : points) {
    const Eigen::Vector3d offset = to_eigen(point - centroid);
    scatter += offset * offset.transpose();
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver(scatter);
  const Eigen::Vector3d& variances = solver.eigenvalues();  // Ascending.
  if (solver.info() != Eigen::Success || !(variances[1] > tolerance::kCollinearVariance * variances[2])) {
    return std::nullopt;
  }
  return FittedPlane{centroid, from_eigen(solver.eigenvectors().col(0))};
}

}  // namespace ifckernel::kernel
