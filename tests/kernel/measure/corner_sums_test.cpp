#include "kernel/measure/corner_sums.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "kernel/math/transform.hpp"

namespace ifckernel::kernel {
namespace {

Mesh tetrahedron() {
  return {.positions = {{0, 0, 0}, {1.3, 0.1, 0}, {0.2, 2.1, 0.3}, {0.4, 0.5, 3.7}},
          .triangles = {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}}};
}

CornerSums sums_of(const Mesh& mesh, const Transform& place,
                   CornerSummer::Vectors vectors = CornerSummer::Vectors::wide) {
  CornerSummer summer(vectors);
  summer.add(mesh, CornerWeights(mesh), place);
  return summer.total();
}

const Transform kTurned = frame({310.5, -27.25, 4}, {1, 2, 3}, {1, 0, 0});
const Transform kMirrored{kTurned.x_axis, kTurned.y_axis, -kTurned.z_axis, kTurned.origin};

// The first of the waves that baselines hold, side by side and with the system's sine.
TEST(CornerSums, FollowTheirDefinition) {
  const Vec3 wave = Vec3{0.813, 0.337, -0.475} * 120;
  const Vec3 of_normal{-0.291, 0.907, 0.304};
  const Vec3 of_side{0.631, 0.659, 0.409};
  const Mesh mesh = tetrahedron();
  for (const Transform& place : {Transform{}, kTurned, kMirrored}) {
    double cosines = 0;
    double sines = 0;
    for (const Triangle& triangle : mesh.triangles) {
      const auto point = [&](std::size_t k) { return place.point(mesh.positions[triangle[k % 3]]); };
      const Vec3 normal = normalized(cross(point(1) - point(0), point(2) - point(0)));
      for (std::size_t k = 0; k < 3; ++k) {
        const double weight = dot(normal, of_normal) * std::pow(dot(normalized(point(k + 1) - point(k)), of_side), 2);
        cosines += weight * (std::cos(dot(point(k + 1), wave)) - std::cos(dot(point(k), wave)));
        sines += weight * (std::sin(dot(point(k + 1), wave)) - std::sin(dot(point(k), wave)));
      }
    }
    EXPECT_GT(std::hypot(cosines, sines), 0.01);
    EXPECT_NEAR(sums_of(mesh, place).values[0], cosines, 1e-9);
    EXPECT_NEAR(sums_of(mesh, place).values[1], sines, 1e-9);
  }
}

TEST(CornerSums, AreTheSameForAPlacedMeshAsForOneThatLiesThere) {
  for (const Transform& place : {kTurned, kMirrored}) {
    Mesh moved = tetrahedron();
    for (Vec3& position : moved.positions) position = place.point(position);
    const CornerSums placed = sums_of(tetrahedron(), place);
    const CornerSums lying = sums_of(moved, {});
    for (std::size_t i = 0; i < placed.values.size(); ++i) EXPECT_NEAR(placed.values[i], lying.values[i], 1e-9);
    EXPECT_NEAR(placed.rate, lying.rate, 1e-6);
  }
}

TEST(CornerSums, HaveTheSameBitsInNarrowAndWideVectors) {
  const CornerSums narrow = sums_of(tetrahedron(), kTurned, CornerSummer::Vectors::narrow);
  EXPECT_EQ(narrow.values, sums_of(tetrahedron(), kTurned).values);
  EXPECT_EQ(narrow.rate, sums_of(tetrahedron(), kTurned).rate);
}

}  // namespace
}  // namespace ifckernel::kernel
