#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <cstdint>

#include "ifckernel/geometry.hpp"
#include "ifckernel/mesh.hpp"

// For hosts that use Eigen 3.4 or later. No other header needs it.

namespace ifckernel {

static_assert(sizeof(Vec3) == 3 * sizeof(double) && sizeof(Triangle) == 3 * sizeof(std::uint32_t),
              "The views need positions and triangles without padding.");

using PositionMatrix = Eigen::Matrix<double, Eigen::Dynamic, 3, Eigen::RowMajor>;
using TriangleMatrix = Eigen::Matrix<std::uint32_t, Eigen::Dynamic, 3, Eigen::RowMajor>;

/// The mesh's own positions, a row for each. Like an iterator, the view lasts as long as `mesh.positions` does.
inline Eigen::Map<PositionMatrix> positions_view(Mesh& mesh) {
  return {reinterpret_cast<double*>(mesh.positions.data()), static_cast<Eigen::Index>(mesh.positions.size()), 3};
}

inline Eigen::Map<const PositionMatrix> positions_view(const Mesh& mesh) {
  return {reinterpret_cast<const double*>(mesh.positions.data()), static_cast<Eigen::Index>(mesh.positions.size()), 3};
}

/// Likewise its triangles: a row of three indices into the positions for each.
inline Eigen::Map<TriangleMatrix> triangles_view(Mesh& mesh) {
  return {reinterpret_cast<std::uint32_t*>(mesh.triangles.data()), static_cast<Eigen::Index>(mesh.triangles.size()), 3};
}

inline Eigen::Map<const TriangleMatrix> triangles_view(const Mesh& mesh) {
  return {reinterpret_cast<const std::uint32_t*>(mesh.triangles.data()),
          static_cast<Eigen::Index>(mesh.triangles.size()), 3};
}

/// A view of a temporary would dangle.
void positions_view(const Mesh&&) = delete;
void triangles_view(const Mesh&&) = delete;

inline Eigen::Vector3d to_eigen(const Vec3& v) { return {v.x, v.y, v.z}; }

inline Eigen::Affine3d to_eigen(const Transform& t) {
  Eigen::Affine3d result = Eigen::Affine3d::Identity();
  result.affine() << to_eigen(t.x_axis), to_eigen(t.y_axis), to_eigen(t.z_axis), to_eigen(t.origin);
  return result;
}

inline Vec3 to_vec3(const Eigen::Vector3d& v) { return {v.x(), v.y(), v.z()}; }

inline Transform to_transform(const Eigen::Affine3d& t) {
  return {to_vec3(t.linear().col(0)), to_vec3(t.linear().col(1)), to_vec3(t.linear().col(2)), to_vec3(t.translation())};
}

}  // namespace ifckernel
