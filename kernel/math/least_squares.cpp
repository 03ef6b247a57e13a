// The kernel's small least-squares problems, on Eigen's fixed-size matrices. The steps solve normal equations, whose
// condition is bounded by damping, or by leaving out nearly dependent vectors. The plane is fitted by orthogonal
// regression: it passes through the centroid, and its normal is the eigenvector of the scatter matrix with the least
// eigenvalue.

#include "kernel/math/least_squares.hpp"
#include "kernel/tolerances/surfaces.hpp"
#include "platform/assertion.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/LU>

namespace ifckernel::kernel {
namespace {

using Vector6 = Eigen::Matrix<double, 6, 1>;
using Matrix6 = Eigen::Matrix<double, 6, 6>;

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

Vec3 LeastSquaresStep::solve(double damping) const {
  Eigen::Matrix3d gram;
  gram << squares_.x, products_.z, products_.y, products_.z, squares_.y, products_.x, products_.y, products_.x,
      squares_.z;
  gram.diagonal().array() += damping;
  return from_eigen(gram.inverse() * to_eigen(pull_));
}

void QuadraticFit::add(const std::array<double, 6>& terms, double value, double weight) {
  const Eigen::Map<const Vector6> row(terms.data());
  Eigen::Map<Matrix6>(gram_.data()) += weight * row * row.transpose();
  Eigen::Map<Vector6>(pull_.data()) += weight * value * row;
}

void QuadraticFit::add_height(const Vec2& at, double height, double weight) {
  add({1, at.x, at.y, at.x * at.x, at.x * at.y, at.y * at.y}, height, weight);
}

void QuadraticFit::add_slopes(const Vec2& at, const Vec2& slopes) {
  add({0, 1, 0, 2 * at.x, at.y, 0}, slopes.x, 1);
  add({0, 0, 1, 0, at.x, 2 * at.y}, slopes.y, 1);
}

Quadratic QuadraticFit::solve() const {
  Matrix6 gram(gram_.data());
  gram.diagonal().tail<3>().array() += tolerance::kBendingWeight;
  Quadratic result;
  Eigen::Map<Vector6>(result.coefficients.data()) = gram.ldlt().solve(Vector6(pull_.data()));
  return result;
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
