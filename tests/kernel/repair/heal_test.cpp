#include "kernel/repair/heal.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "kernel/repair/edge_table.hpp"
#include "kernel/repair/shells.hpp"
#include "tests/kernel/repair/faces.hpp"

namespace ifckernel::kernel {
namespace {

struct Healed : HealedPolyhedron {
  std::string codes;
};

Healed healed(const Polyhedron& raw) {
  Context context;
  return {heal(raw, context), codes_of(context)};
}

Healed healed(const Faces& faces) { return healed(soup_of(faces)); }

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

TEST(Heal, DropsAnyChoiceOfRepeatedFacesHoweverTheyPointOrAreDivided) {
  const Faces box = faces_of({{}, {4, 0.3, 2.8}});
  for (unsigned choice = 1; choice < 64; ++choice) {
    Faces some;
    for (unsigned face = 0; face < 6; ++face) {
      if ((choice >> face & 1U) != 0) some.push_back(box[face]);
    }
    for (const Faces& given : {box, triangulated(box)}) {
      for (const Faces& extra : {some, some + some, triangulated(some), triangulated(some, 1)}) {
        SCOPED_TRACE(choice);
        expect_closed(healed(given + extra), 3.36, "repeated-faces");
        expect_closed(healed(given + inverted(extra)), 3.36, "repeated-faces");
        expect_closed(healed(inverted(extra) + given), 3.36, "repeated-faces");
      }
    }
  }
}

TEST(Heal, DropsASecondShellThatSharesNoPointWithTheFirst) {
  for (const bool back : {false, true}) {
    Polyhedron twice = healed(cube({}, 2)).polyhedron;
    Polyhedron second = twice;
    for (Index face = 0; back && face < 6; ++face) reverse_face(second, face);
    append(twice, second);
    expect_closed(healed(twice), 8, "repeated-faces");
  }
}

TEST(Heal, LeavesASheetAsOftenAsItIsGiven) {
  const Faces sheet{{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}}, {{0, 0, 0}, {1, 1, 0}, {0, 1, 1}}};
  Polyhedron thrice = soup_of(sheet + sheet + sheet);
  thrice.solid = false;
  EXPECT_EQ(healed(thrice).polyhedron.face_count(), 6);
}

TEST(Heal, KeepsTheColourOfTheOuterSide) {
  Polyhedron raw = soup_of(inverted(cube({}, 2)) + cube({}, 2));
  raw.materials = {std::make_shared<Material>(), std::make_shared<Material>()};
  raw.face_materials = {0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1};
  EXPECT_EQ(healed(raw).polyhedron.face_materials, std::vector<Index>(6, 1));
}

TEST(Heal, KeepsTheWallsOfTouchingSolidsWhenTheyAreRepeated) {
  const Faces block = cube({}, 1) + cube({1, 0, 0}, 1) + cube({0, 1, 0}, 1) + cube({1, 1, 0}, 1);
  EXPECT_EQ(healed(block).polyhedron.face_count(), 24);
  for (const Faces& extra : {block, pick(block, {0}), pick(block, {1, 5})}) {
    const Healed result = healed(block + extra);
    expect_closed(result, 4, "repeated-faces");
    EXPECT_EQ(result.shells.size(), 4);
  }
  const Healed two_sided = healed(block + inverted(block));
  EXPECT_TRUE(is_watertight(two_sided.polyhedron));
  EXPECT_NEAR(signed_volume(two_sided.polyhedron), 4, 1e-12);
}

TEST(Heal, KeepsSolidsThatStandOnTheSameFace) { expect_closed(healed(cube({}, 1) + faces_of({{}, {1, 1, 2}})), 3, ""); }

TEST(Heal, KeepsACoreThatFillsACavity) {
  expect_closed(healed(cube({}, 3) + inverted(cube({1, 1, 1}, 1)) + cube({1, 1, 1}, 1)), 27, "");
}

TEST(Heal, DropsFinsAndPartitionsWithinASolid) {
  const Faces fin{{{0, 0, 0}, {2, 0, 0}, {1, 1, 1}}};
  expect_closed(healed(fin + cube({}, 2)), 8, "buried-faces");
  expect_closed(healed(inverted(fin) + cube({}, 2)), 8, "buried-faces");
  const Faces left = cube({}, 1);
  expect_closed(healed(triangulated(left + pick(cube({1, 0, 0}, 1), {0, 1, 2, 3, 5}))), 2, "buried-faces");
}

TEST(Heal, KeepsAFinOutsideApartFromTheSolid) {
  const Faces fin{{{0, 0, 0}, {2, 0, 0}, {1, -90, -90}}};
  for (const Faces& side : {fin, inverted(fin)}) {
    const Healed result = healed(cube({}, 2) + side);
    ASSERT_EQ(result.shells.size(), 2);
    EXPECT_TRUE(result.shells[0].closed);
    EXPECT_EQ(result.shells[0].faces.size(), 6);
    EXPECT_EQ(result.codes, "open-shell");
  }
}

TEST(Heal, ClosesTJunctionsAndHairlineCracks) {
  Faces faces = cube({}, 2);
  faces[1] = {{0, 0, 2}, {1, 0, 2}, {1, 2, 2}, {0, 2, 2}};
  faces.push_back({{1 + 2e-6, 0, 2}, {2, 0, 2}, {2, 2, 2}, {1, 2, 2}});
  expect_closed(healed(faces), 8, "");
}

TEST(Heal, CollapsesAnEdgeWithoutLength) {
  Polyhedron raw{.points = {{0, 0, 0}, {1, 0, 0}, {0, 2, 0}, {0, 0, 3}, {0, 0, 3}}};
  for (const auto& loop : {std::vector<Index>{0, 2, 1}, {0, 1, 4, 3}, {1, 2, 4}, {2, 0, 3, 4}}) raw.add_face(loop);
  const Healed result = healed(raw);
  expect_closed(result, 1, "");
  EXPECT_EQ(result.polyhedron.corner_count(), 12);
}

TEST(Heal, JoinsTheEndsOfARailThatIsBentIntoARing) {
  // A square frame of 4 by 4 with a hole of 2 by 2, from five sections of which the last lies on the first.
  Polyhedron rail;
  for (const auto& [x, y] : {std::pair{1.0, 1.0}, {-1, 1}, {-1, -1}, {1, -1}, {1, 1}})
    rail.points.insert(rail.points.end(), {{x, y, 0}, {x, y, 1}, {2 * x, 2 * y, 1}, {2 * x, 2 * y, 0}});
  const auto add = [&](std::initializer_list<Index> loop) {
    rail.corners.insert(rail.corners.end(), loop);
    rail.end_loop();
    rail.end_face();
  };
  for (Index point = 0; point < 16; ++point) {
    const Index next = point / 4 * 4 + (point + 1) % 4;
    add({point, next, next + 4, point + 4});
  }
  add({3, 2, 1, 0});
  add({16, 17, 18, 19});
  Context context;
  const HealedPolyhedron ring = heal(rail, context);
  EXPECT_EQ(ring.polyhedron.face_count(), 16);
  ASSERT_EQ(ring.shells.size(), 1);
  EXPECT_TRUE(ring.shells[0].closed);
  EXPECT_NEAR(extents_of(ring)[0].volume, 4 * 4 - 2 * 2, 1e-12);
}

TEST(Heal, StopsWhenItIsToldTo) {
  Context context({}, [] { return true; });
  EXPECT_THROW(heal(soup_of(cube({}, 2)), context), Interrupted);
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
