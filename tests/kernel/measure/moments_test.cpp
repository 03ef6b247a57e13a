#include <gtest/gtest.h>

#include <algorithm>
#include <limits>

#include "kernel/math/transform.hpp"
#include "kernel/measure/integrals.hpp"
#include "kernel/measure/mesh_measures.hpp"
#include "kernel/measure/principal_axes.hpp"
#include "kernel/measure/shape_difference.hpp"

namespace ifckernel::kernel {
namespace {

const Transform kMotion = rotation({1, 2, 3}, Vec3{2, -6, 3} / 7, 0.7);

/// Of the tetrahedron with its corners at the origin and at 1, 2 and 3 on the axes.
Measures tetrahedron(const Transform& placement = {}) {
  auto mesh = std::make_shared<Mesh>();
  mesh->positions = {{0, 0, 0}, {1, 0, 0}, {0, 2, 0}, {0, 0, 3}};
  mesh->triangles = {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}};
  mesh->normals.resize(12);
  mesh->closed = true;
  return mesh_measures(std::array{MeshInstance{mesh, placement, {}}}, 0);
}

TEST(Integrals, ThoseOfAPointMoveWithIt) {
  const Vec3 point{0.5, -2, 1.5};
  const Integrals actual = moved(monomials_at(point), kMotion);
  const Integrals expected = monomials_at(kMotion.point(point));
  for (std::size_t i = 0; i < actual.size(); ++i) EXPECT_NEAR(actual[i], expected[i], 1e-12) << i;
}

TEST(MeshMeasures, AreExactForATetrahedron) {
  const Measures measures = tetrahedron();
  EXPECT_NEAR(measures.area, 9, 1e-14);
  const Integrals integrals = integrals_of(measures.volume, measures.solid, {});
  for (std::size_t i = 0; i < integrals.size(); ++i) {
    // Dirichlet's formula: over the unit simplex, x^p y^q z^r has the integral p! q! r! / (p + q + r + 3)!.
    double expected = 6;
    double degree = 0;
    for (const int axis : {1, 2, 3}) {
      const auto power = static_cast<double>(std::ranges::count(kMonomials[i], axis));
      expected *= std::pow(axis, power) * std::tgamma(power + 1);
      degree += power;
    }
    EXPECT_NEAR(integrals[i], expected / std::tgamma(degree + 4), 1e-13) << i;
  }
}

TEST(PrincipalAxes, AreTheEigenvectorsByAscendingMoment) {
  // The eigenvalues are 1 along (1, -1, 0), 2 along z, and 5 along (1, 1, 0).
  const Transform axes = principal_axes({.centroid = {1, 2, 3}, .second = {3, 2, 0, 3, 0, 2}});
  EXPECT_LT(norm(cross(axes.x_axis, {1, -1, 0})), 1e-14);
  EXPECT_LT(norm(cross(axes.y_axis, {0, 0, 1})), 1e-14);
  EXPECT_TRUE(is_rigid(axes));
  EXPECT_EQ(axes.origin, (Vec3{1, 2, 3}));
}

TEST(PrincipalAxes, AreAFrameWhereTheMomentsDecideNothing) {
  EXPECT_TRUE(is_rigid(principal_axes({})));
  EXPECT_TRUE(is_rigid(principal_axes({.second = {2, 0, 0, 2, 0, 2}})));
  EXPECT_TRUE(is_rigid(principal_axes({.second = {1, std::numeric_limits<double>::quiet_NaN(), 0, 2, 0, 3}})));
}

TEST(ShapeDifference, TellsTheKindsOfChangeApart) {
  using Kind = ShapeDifference::Kind;
  const auto kind = [](const Transform& t) { return shape_difference(tetrahedron(), tetrahedron(t), {}).kind; };
  EXPECT_EQ(kind({}), Kind::none);
  EXPECT_EQ(kind(translation({1, 0, 0})), Kind::shifted);
  EXPECT_EQ(kind(kMotion), Kind::rotated);
  EXPECT_EQ(kind(kMotion * Transform{.x_axis = {-1, 0, 0}}), Kind::mirrored);
  EXPECT_EQ(kind({.x_axis = {1.01, 0, 0}}), Kind::reshaped);
}

}  // namespace
}  // namespace ifckernel::kernel
