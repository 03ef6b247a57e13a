// The principal axes are the eigenvectors of the symmetric matrix of second moments. Where two moments are equal, any
// two perpendicular axes in their plane may come out.

#include "kernel/measure/principal_axes.hpp"

#include <Eigen/Eigenvalues>

#include "kernel/math/vector.hpp"

namespace ifckernel::kernel {

Transform principal_axes(const Moments& moments) {
  const auto& [xx, xy, xz, yy, yz, zz] = moments.second;
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver(
      Eigen::Matrix3d{{xx, xy, xz}, {xy, yy, yz}, {xz, yz, zz}});
  if (solver.info() != Eigen::Success) return {.origin = moments.centroid};  // A moment is not finite.
  const Eigen::Matrix3d& axes = solver.eigenvectors();                       // By ascending eigenvalue.
  const Vec3 x{axes(0, 0), axes(1, 0), axes(2, 0)};
  const Vec3 y{axes(0, 1), axes(1, 1), axes(2, 1)};
  return {x, y, cross(x, y), moments.centroid};
}

}  // namespace ifckernel::kernel
