#include "kernel/repair/nearly_closed.hpp"

#include <gtest/gtest.h>

#include "kernel/math/transform.hpp"
#include "kernel/repair/edge_table.hpp"
#include "kernel/repair/heal.hpp"
#include "tests/kernel/repair/faces.hpp"

namespace ifckernel::kernel {
namespace {

/// Turned, moved, and rounded to 0.001 mm.
std::optional<ClosedUp> closed_up(const Faces& faces) {
  Polyhedron raw = soup_of(faces);
  transform(raw, translation({30, -70, 9}) * rotation({}, normalized({1, 2, 3}), 0.7));
  const auto rounded = [](double x) { return std::round(x * 1e6) / 1e6; };
  for (Vec3& point : raw.points) point = {rounded(point.x), rounded(point.y), rounded(point.z)};
  Context healing;
  Context context;
  std::optional<ClosedUp> result = close_up(heal_connections(raw, healing).polyhedron, context);
  EXPECT_EQ(codes_of(context), result ? "closed-up" : "");
  return result;
}

double area_from(const Polyhedron& polyhedron, Index first) {
  double area = 0;
  for (Index face = first; face < polyhedron.face_count(); ++face) area += norm(face_area_vector(polyhedron, face));
  return area;
}

void expect_solid(const Faces& faces, double volume, double cap_area, double stray_area = 0) {
  for (const Faces& given : {faces, inverted(faces)}) {
    const std::optional<ClosedUp> result = closed_up(given);
    ASSERT_TRUE(result);
    EXPECT_TRUE(is_watertight(result->polyhedron));
    EXPECT_NEAR(signed_volume(result->polyhedron), volume, 1e-4);
    EXPECT_NEAR(area_from(result->polyhedron, result->first_cap), cap_area, 1e-4);
    EXPECT_NEAR(area_from(result->strays, 0), stray_area, 1e-4);
  }
}

Faces grid(int columns, int rows, const auto& at) {
  Faces faces;
  for (int i = 0; i < columns; ++i) {
    for (int j = 0; j < rows; ++j) faces.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
  }
  return faces;
}

Faces wall() { return faces_of({{}, {4, 0.3, 2.8}}); }

TEST(CloseUp, CapsABoxThatLacksAnyFace) {
  for (std::size_t face = 0; face < 6; ++face) {
    Faces faces = wall();
    faces.erase(faces.begin() + static_cast<std::ptrdiff_t>(face));
    expect_solid(faces, 3.36, std::array{1.2, 11.2, 0.84}[face / 2]);
  }
}

TEST(CloseUp, FindsTheEdgeBetweenTwoMissingFaces) { expect_solid(pick(wall(), {1, 2, 3, 4}), 3.36, 1.2 + 0.84); }

TEST(CloseUp, CapsATubeHoweverShort) { expect_solid(pick(wall(), {0, 1, 4, 5}), 3.36, 22.4); }

TEST(CloseUp, CapsATubeWithTwoSides) {
  const Faces tube = pick(wall(), {0, 1, 4, 5});
  Context context;
  const Polyhedron healed = heal(soup_of(tube + inverted(tube)), context).polyhedron;
  EXPECT_EQ(healed.face_count(), 8);
  EXPECT_FALSE(bounds_a_volume(healed));
  EXPECT_NEAR(signed_volume(close_up(healed, context).value().polyhedron), 3.36, 1e-12);
  EXPECT_EQ(codes_of(context), "repeated-facesclosed-up");
}

TEST(CloseUp, CapsASplayedTube) {
  const Faces sides = grid(4, 1, [](int i, int j) {
    return Vec3{std::cos(i * kPi / 2), std::sin(i * kPi / 2), 0} * (1 - 0.1 * j) + Vec3{0, 0, 0.3 * j};
  });
  expect_solid(sides, 0.1 * (2 + 1.8 + 1.62), 2 + 1.62);
}

TEST(CloseUp, CapsAHollowTubeWithRings) {
  const Faces outer = pick(faces_of({{}, {3, 3, 1}}), {2, 3, 4, 5});
  const Faces inner = inverted(pick(cube({1, 1, 0}, 1), {2, 3, 4, 5}));
  expect_solid(outer + inner, 8, 16);
}

TEST(CloseUp, CapsPinholesThatTouch) {
  Faces faces = triangulated(cube({}, 1));
  faces.erase(faces.begin() + 5);
  faces.erase(faces.begin());
  expect_solid(faces, 1, 1);
}

TEST(CloseUp, WeldsAFaceThatFloats) {
  Faces faces = wall();
  for (Vec3& point : faces[1]) point.z += 3e-4;
  std::swap(faces[0], faces[1]);
  expect_solid(faces, 3.36, 0);
}

TEST(CloseUp, WeldsNoFeatureAway) {
  const std::optional<ClosedUp> foil = closed_up(pick(faces_of({{}, {1, 4e-4, 1}}), {1, 2, 3, 4, 5}));
  ASSERT_TRUE(foil);
  EXPECT_NEAR(signed_volume(foil->polyhedron), 4e-4, 2e-6);
}

TEST(CloseUp, SetsAFinAside) {
  const Faces fin{{{0, 0, 2.8}, {4, 0, 2.8}, {2, -1, 2.8}}};
  expect_solid(wall() + fin, 3.36, 0, 2);
  expect_solid(pick(wall(), {1, 2, 3, 4, 5}) + fin, 3.36, 1.2, 2);
}

TEST(CloseUp, LeavesSheetsAlone) {
  const auto hills = [](int i, int j) { return Vec3{1.0 * i, 1.0 * j, std::sin(i) * std::cos(0.7 * j)}; };
  const auto half_pipe = [](int i, int j) { return Vec3{std::cos(i * kPi / 12), 9.0 * j, std::sin(i * kPi / 12)}; };
  const auto dome = [](int rows) {
    return grid(24, rows, [](int i, int j) {
      const double radius = std::cos(j * kPi / 24);
      return Vec3{radius * std::cos(i * kPi / 12), radius * std::sin(i * kPi / 12), std::sin(j * kPi / 24)};
    });
  };
  const Faces hip_roof = grid(4, 1, [](int i, int j) {
    return j == 0 ? Vec3{std::cos(i * kPi / 2), std::sin(i * kPi / 2), 0} : Vec3{0, 0, 1};
  });
  EXPECT_FALSE(closed_up(triangulated(grid(8, 8, hills))));
  EXPECT_FALSE(closed_up(triangulated(grid(40, 40, hills))));
  EXPECT_FALSE(closed_up(grid(12, 1, half_pipe)));
  EXPECT_FALSE(closed_up(dome(12)));
  EXPECT_FALSE(closed_up(dome(10)));
  EXPECT_FALSE(closed_up(hip_roof));
  EXPECT_FALSE(closed_up(pick(wall(), {2})));
  EXPECT_FALSE(closed_up(pick(wall(), {2, 4})));
  EXPECT_FALSE(closed_up(pick(wall(), {2, 3})));
}

}  // namespace
}  // namespace ifckernel::kernel
