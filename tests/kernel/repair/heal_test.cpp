#include "kernel/repair/heal.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "kernel/math/box.hpp"
#include "kernel/repair/edge_table.hpp"

namespace ifckernel::kernel {
namespace {

using Face = std::vector<Vec3>;
using Faces = std::vector<Face>;

/// Bottom first, then top.
Faces cube(const Vec3& low, double size) {
  const Box box{low, low + Vec3{size, size, size}};
  Faces faces;
  for (const auto& loop :
       {std::array{0U, 2U, 3U, 1U}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}}) {
    faces.push_back({corner(box, loop[0]), corner(box, loop[1]), corner(box, loop[2]), corner(box, loop[3])});
  }
  return faces;
}

Faces inverted(Faces faces) {
  for (Face& face : faces) std::ranges::reverse(face);
  return faces;
}

Faces operator+(Faces faces, const Faces& more) {
  faces.insert(faces.end(), more.begin(), more.end());
  return faces;
}

struct Healed : HealedPolyhedron {
  std::string codes;
};

/// No point is shared by index.
Healed healed(const Faces& faces) {
  Polyhedron raw;
  for (const Face& face : faces) {
    for (const Vec3& point : face) {
      raw.corners.push_back(static_cast<Index>(raw.points.size()));
      raw.points.push_back(point);
    }
    raw.end_loop();
    raw.end_face();
  }
  Context context;
  Healed result{heal(raw, context), ""};
  for (const Finding& finding : context.findings()) result.codes += finding.code.name;
  return result;
}

void expect_closed(const Healed& result, double volume, const std::string& codes) {
  EXPECT_TRUE(is_watertight(result.polyhedron));
  EXPECT_TRUE(std::ranges::all_of(result.shells, &PolyhedronShell::closed));
  EXPECT_NEAR(signed_volume(result.polyhedron), volume, 1e-5);
  EXPECT_EQ(result.codes, codes);
}

TEST(Heal, JoinsUnsharedPointsSilently) { expect_closed(healed(cube({}, 2)), 8, ""); }

TEST(Heal, TurnsAShellThatIsInsideOut) { expect_closed(healed(inverted(cube({}, 2))), 8, "faces-reoriented"); }

TEST(Heal, TurnsASingleFace) {
  Faces faces = cube({}, 2);
  std::ranges::reverse(faces[3]);
  expect_closed(healed(faces), 8, "faces-reoriented");
}

TEST(Heal, KeepsACavityButTurnsAnInvertedNeighbour) {
  const Healed result = healed(cube({}, 3) + inverted(cube({1, 1, 1}, 1)) + inverted(cube({5, 0, 0}, 2)));
  expect_closed(result, 27 - 1 + 8, "faces-reoriented");
  EXPECT_EQ(result.shells.at(1).cavity_of, 0);
  EXPECT_EQ(result.shells.at(2).cavity_of, kNoIndex);
}

TEST(Heal, KeepsSolidsApartThatShareAnEdgeOrAFace) {
  for (const Vec3& offset : {Vec3{1, 1, 0}, Vec3{1, 0, 0}}) {
    const Healed result = healed(cube({}, 1) + cube(offset, 1));
    expect_closed(result, 2, "");
    EXPECT_EQ(result.shells.size(), 2);
  }
}

TEST(Heal, KeepsTwinsWithinTheirShellsWhenItTurnsThem) {
  const Healed result = healed(cube({}, 2) + inverted(cube({2, 2, 0}, 2)) + inverted(cube({4, 0, 0}, 2)));
  expect_closed(result, 24, "faces-reoriented");
  const Polyhedron& polyhedron = result.polyhedron;
  std::vector<std::size_t> shell_of(polyhedron.corner_count());
  for (std::size_t shell = 0; shell < result.shells.size(); ++shell) {
    for (const Index face : result.shells[shell].faces) {
      std::fill(shell_of.begin() + polyhedron.first_corner(face), shell_of.begin() + polyhedron.first_corner(face + 1),
                shell);
    }
  }
  for_each_side(polyhedron, [&](Index from, Index to) {
    EXPECT_EQ(shell_of.at(result.twins[from]), shell_of[from]);
    EXPECT_EQ(polyhedron.corners.at(result.twins[from]), polyhedron.corners[to]);
  });
}

TEST(Heal, DropsAQuadrangleThatLiesOverItsOwnTriangles) {
  const Face top = cube({}, 2)[1];
  expect_closed(healed(cube({}, 2) + Faces{{top[0], top[1], top[2]}, {top[0], top[2], top[3]}}), 8, "repeated-faces");
}

TEST(Heal, ClosesTJunctionsAndHairlineCracks) {
  Faces faces = cube({}, 2);
  faces[1] = {{0, 0, 2}, {1, 0, 2}, {1, 2, 2}, {0, 2, 2}};
  faces.push_back({{1 + 2e-6, 0, 2}, {2, 0, 2}, {2, 2, 2}, {1, 2, 2}});
  expect_closed(healed(faces), 8, "");
}

TEST(Heal, SplitsAWarpedFace) {
  Faces faces = cube({}, 2);
  for (Face& face : faces) std::ranges::replace(face, Vec3{2, 2, 2}, Vec3{2, 2, 2.1});
  EXPECT_EQ(healed(faces).polyhedron.face_count(), 7);
}

TEST(Heal, ReportsAGapAndKeepsEveryFace) {
  Faces faces = cube({}, 2);
  faces.pop_back();
  const Healed result = healed(faces);
  EXPECT_EQ(result.codes, "open-shell");
  EXPECT_EQ(result.polyhedron.face_count(), 5);
  EXPECT_FALSE(result.shells.at(0).closed);
}

}  // namespace
}  // namespace ifckernel::kernel
