#include "ifckernel/eigen.hpp"

#include <gtest/gtest.h>

#include <utility>

namespace ifckernel {
namespace {

Mesh square() { return {{{0, 0, 0}, {2, 0, 0}, {2, 4, 0}, {0, 4, 6}}, {{0, 1, 2}, {0, 2, 3}}}; }

TEST(EigenViews, HaveARowForEachAndCopyNothing) {
  const Mesh mesh = square();
  const auto positions = positions_view(mesh);
  const auto triangles = triangles_view(mesh);
  EXPECT_EQ(positions.data(), &mesh.positions[0].x);
  EXPECT_EQ(triangles.data(), mesh.triangles[0].data());
  EXPECT_EQ(std::pair(positions.rows(), triangles.rows()), (std::pair<Eigen::Index, Eigen::Index>(4, 2)));
  EXPECT_EQ(positions(triangles(1, 2), 2), 6);
  EXPECT_EQ(to_vec3(positions.colwise().mean()), (Vec3{1, 2, 1.5}));
}

TEST(EigenViews, WriteThroughToTheMesh) {
  Mesh mesh = square();
  positions_view(mesh)(1, 2) = 9;
  triangles_view(mesh)(0, 0) = 3;
  EXPECT_EQ(mesh.positions[1], (Vec3{2, 0, 9}));
  EXPECT_EQ(mesh.triangles[0], (Triangle{3, 1, 2}));
}

TEST(EigenViews, OfAnEmptyMeshHaveNoRows) {
  const Mesh mesh;
  EXPECT_EQ(positions_view(mesh).rows() + triangles_view(mesh).rows(), 0);
}

TEST(EigenTransform, KeepsShearAndMirrorBothWays) {
  const Transform t{{1, 2, 3}, {0, -1, 4}, {5, 0, 1}, {7, 8, 9}};
  EXPECT_EQ(to_vec3(to_eigen(t) * Eigen::Vector3d(1, 10, 100)), (Vec3{508, 0, 152}));
  EXPECT_EQ(to_transform(to_eigen(t)), t);
}

}  // namespace
}  // namespace ifckernel
