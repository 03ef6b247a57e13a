#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>

#include "kernel/math/transform.hpp"
#include "kernel/tessellation/facet_boolean.hpp"
#include "tests/kernel/exact/shape_checks.hpp"
#include "tests/kernel/tessellation/meshed.hpp"

namespace ifckernel::testing {
namespace {

using kernel::Boolean;
using kernel::Placed;
using Operation = Boolean::Operation;

Placed combined(Operation operation, std::vector<Placed> operands) {
  return {kernel::make_shape(Boolean{operation, std::move(operands)})};
}

void expect_mesh(const Placed& shape, double volume, double area, double slack = 1e-9) {
  const Meshed result = meshed(shape);
  EXPECT_EQ(result.codes, "");
  EXPECT_TRUE(result.watertight);
  EXPECT_NEAR(result.volume, volume, slack);
  EXPECT_NEAR(result.area, area, slack);
}

const Placed& wall() {
  static const Placed shape = block({0, 0, 0}, {4, 0.25, 3});
  return shape;
}

TEST(MeshBoolean, ACutterThatIsFlushButForRoundingLeavesNoSkin) {
  expect_mesh(combined(Operation::subtract, {wall(), block({1, 2e-6, 1}, {2, 0.25 - 2e-6, 2})}), 2.75, 22 + 3.5 + 1,
              1e-4);
}

/// Checks the area of the mesh and of the exact shape, which a skin would add to.
void expect_area_both_ways(const Placed& shape, double area, double slack) {
  const Meshed mesh = meshed(shape);
  EXPECT_TRUE(mesh.watertight);
  EXPECT_NEAR(mesh.area, area, slack);
  const Built exact = build(shape.shape);
  EXPECT_TRUE(exact.codes.empty());
  EXPECT_TRUE(is_valid(exact.shape));
  EXPECT_NEAR(area_of(exact.shape), area, slack);
}

TEST(MeshBoolean, ACutterThatIsShortOrLeansByAHairLeavesNoSkin) {
  for (const double lean : {0.0, 4e-5}) {
    Placed cutter = block({1, 1.2e-5, 1}, {2, 0.25 - 2e-4, 2});
    cutter.placement = rotation({1.5, 0, 0}, {0, 0, 1}, lean) * cutter.placement;
    expect_area_both_ways(combined(Operation::subtract, {wall(), cutter}), 22 + 3.5 + 1, 1e-6);
  }
}

TEST(MeshBoolean, ARoundCutterThatIsShortByAHairLeavesNoSkin) {
  const Placed drill{prism(circle({2, 2, 0}, 0.5), 0.25 - 1e-4), translation({0, 0, 3e-5})};
  expect_area_both_ways(combined(Operation::subtract, {block({0, 0, 0}, {4, 4, 0.25}), drill}),
                        32 + 4 - kPi / 2 + kPi / 4, 0.01);
}

TEST(MeshBoolean, ARoundCutterThatLeansByAHairLeavesNoSkin) {
  for (int i = 1; i <= 20; ++i) {
    SCOPED_TRACE(i);
    const Transform lean = rotation({2, 2, 0.1}, {std::cos(i), std::sin(i), 0}, 1e-4 * std::pow(0.7, i));
    const Placed drill{prism(circle({2, 2, 0}, 1), 0.25), lean};
    expect_area_both_ways(combined(Operation::subtract, {block({0, 0, 0}, {4, 4, 0.25}), drill}),
                          32 + 4 - 2 * kPi + kPi / 2, 0.02);
  }
}

TEST(MeshBoolean, CuttersThatMissEachOtherByAHairLeaveNoFin) {
  expect_area_both_ways(
      combined(Operation::subtract, {wall(), block({1, -1, 1}, {2, 1, 2}), block({2.0001, -1, 1}, {3, 1, 2})}),
      20 + 3.5 + 1.5, 1e-6);
}

TEST(MeshBoolean, AThinHostKeepsWhatWouldBeASkinOnAWall) {
  expect_area_both_ways(
      combined(Operation::subtract, {block({0, 0, 0}, {1, 1, 0.001}), block({-1, -1, 0.0002}, {2, 2, 1})}),
      2 + 4 * 0.0002, 1e-9);
}

TEST(MeshBoolean, AnOpeningDrawnOnACurvedWallLeavesNoSlivers) {
  const auto sector = [](double from, double to, double bottom, double top) {
    const auto arc = [&](double radius) {
      kernel::TrimmedCurve segment = circle({}, radius).front();
      segment.from = from;
      segment.to = to;
      segment.start = Vec3{std::cos(from), std::sin(from), 0} * radius;
      segment.end = Vec3{std::cos(to), std::sin(to), 0} * radius;
      return segment;
    };
    kernel::Path outline{arc(5.2)};
    kernel::append(outline, kernel::reversed(kernel::Path{arc(5)}).front());
    return Placed{prism(outline, top - bottom), translation({0, 0, bottom})};
  };
  const double sides = 10.2 * (3 - 0.23);
  const double rims = 2 * 1.02 * (1 + 0.23) + 0.4 * (3 + 1);
  expect_area_both_ways(combined(Operation::subtract, {sector(0, 1, 0, 3), sector(0.3, 0.53, 1, 2)}), sides + rims,
                        0.01);
}

TEST(MeshBoolean, ACutterThatIsReallyShortLeavesOne) {
  expect_mesh(combined(Operation::subtract, {wall(), block({1, 0.004, 1}, {2, 1, 2})}), 3 - 0.246,
              24 + 3.5 + 4 * 0.246);
}

TEST(MeshBoolean, AHostCutAwayIsEmptyWithoutAnError) {
  expect_mesh(combined(Operation::subtract, {wall(), wall()}), 0, 0);
}

TEST(MeshBoolean, AHalfSpaceThroughAnEdgeCutsAWedge) {
  const Placed above{kernel::make_shape(kernel::HalfSpace{{0, 0, 0}, {0.6, 0, -0.8}})};
  expect_mesh(combined(Operation::subtract, {wall(), above}), 1.5, 12 + 12 * 0.25);
}

TEST(MeshBoolean, ACutterThatIsASheetIsReportedAndTheOthersStillCut) {
  const Placed sheet{kernel::make_shape(kernel::Extrusion{{.curves = {{{{3, -1, 0}, {3.5, 1, 0}}}}}, {0, 0, 1}})};
  const Meshed result = meshed(combined(Operation::subtract, {wall(), sheet, block({1, -1, 1}, {2, 1, 2})}));
  EXPECT_EQ(result.codes, "boolean-failed");
  EXPECT_NEAR(result.volume, 2.75, 1e-12);
}

TEST(MeshBoolean, ACutterWithoutLidsCutsAndIsReported) {
  const Placed tube{kernel::make_shape(kernel::Extrusion{{.curves = {rectangle(3, -1, 3.5, 1)}}, {0, 0, 1}})};
  const Meshed result = meshed(combined(Operation::subtract, {wall(), tube}));
  EXPECT_EQ(result.codes, "closed-up");
  EXPECT_NEAR(result.volume, 3 - 0.5 * 0.25, 1e-12);
}

TEST(MeshBoolean, AnOpenHostIsTrimmedAsASheet) {
  const Placed sheet{kernel::make_shape(kernel::Extrusion{{.curves = {{{{0, 0, 0}, {4, 0, 0}}}}}, {0, 0, 3}})};
  EXPECT_NEAR(meshed(combined(Operation::subtract, {sheet, block({1, -1, 1}, {2, 1, 2})})).area, 11, 1e-12);
}

TEST(MeshBoolean, ColoursAndTexturesSurviveACut) {
  kernel::Polyhedron square;
  square.points = {{0, 0, 0}, {2, 0, 0}, {2, 2, 0}, {0, 2, 0}};
  square.add_face(std::array{0U, 1U, 2U, 3U});
  square.tex_coords = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
  square.materials = {std::make_shared<const Material>(Material{"tiles"})};
  square.face_materials = {0};
  square.solid = false;
  const Mesh mesh =
      meshed(combined(Operation::subtract, {{kernel::make_shape(square)}, block({0.5, 0.5, -1}, {1, 3, 1})})).mesh;
  ASSERT_EQ(mesh.parts.size(), 1);
  EXPECT_EQ(mesh.parts[0].material, square.materials[0]);
  for (std::size_t corner = 0; corner < 3 * mesh.triangles.size(); ++corner) {
    const Vec3& position = mesh.positions[mesh.triangles[corner / 3][corner % 3]];
    EXPECT_NEAR(mesh.tex_coords.at(corner)[0], position.x / 2, 1e-6);
    EXPECT_NEAR(mesh.tex_coords.at(corner)[1], position.y / 2, 1e-6);
  }
}

TEST(MeshBoolean, EachFaceStaysWholeAndKnowsItsSource) {
  kernel::Context context;
  const Boolean window{Operation::subtract, {wall(), block({1, 0, 1}, {2, 0.25, 2})}};
  const auto operands = facet_operands(window, {}, kernel::MeshTolerance::of({}), nullptr, context).polyhedra;
  const auto [result, sources] = combine(Operation::subtract, operands, true, context);
  ASSERT_EQ(result.face_count(), 10);
  EXPECT_EQ(result.loop_count(), 12);
  for (kernel::Index face = 0; face < result.face_count(); ++face) {
    const auto [operand, own] = sources.at(face);
    const double cosine =
        dot(normalized(face_area_vector(result, face)), normalized(face_area_vector(operands[operand], own)));
    EXPECT_DOUBLE_EQ(cosine, operand == 0 ? 1 : -1);
  }
}

constexpr int kSize = 6;

/// The volume and area of the unit cells that a boolean on whole-numbered boxes keeps.
std::pair<double, double> count_cells(Operation operation, const std::vector<Box>& boxes) {
  const auto kept = [&](const Vec3& p) {
    const auto holds = [&](const Box& b) {
      return b.low.x < p.x && p.x < b.high.x && b.low.y < p.y && p.y < b.high.y && b.low.z < p.z && p.z < b.high.z;
    };
    const auto count = std::ranges::count_if(boxes, holds);
    if (operation == Operation::subtract) return count == 1 && holds(boxes[0]);
    return operation == Operation::unite ? count > 0 : count == std::ssize(boxes);
  };
  std::pair<double, double> sums;
  for (int cell = 0; cell < kSize * kSize * kSize; ++cell) {
    const std::array place{cell % kSize, cell / kSize % kSize, cell / kSize / kSize};
    const Vec3 p{place[0] + 0.5, place[1] + 0.5, place[2] + 0.5};
    if (!kept(p)) continue;
    sums.first += 1;
    for (const Vec3& step : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}})
      sums.second += (kept(p + step) ? 0 : 1) + (kept(p - step) ? 0 : 1);
  }
  return sums;
}

/// Whole-numbered boxes, of which the first is `host` unless that is empty.
std::vector<Box> random_boxes(std::size_t count, const Box& host, std::mt19937& random) {
  const auto range = [&] {
    const auto low = static_cast<int>(random() % (kSize - 1));
    return Vec2{static_cast<double>(low), static_cast<double>(low + 1 + static_cast<int>(random() % (kSize - low)))};
  };
  std::vector<Box> boxes;
  if (!host.empty()) boxes.push_back(host);
  while (boxes.size() < count) {
    const std::array sides{range(), range(), range()};
    boxes.push_back({{sides[0].x, sides[1].x, sides[2].x}, {sides[0].y, sides[1].y, sides[2].y}});
  }
  return boxes;
}

TEST(MeshBoolean, TurnedBoxesThatTouchInEveryWayAgreeWithCountingCells) {
  std::mt19937 random(2);
  for (int round = 0; round < 600; ++round) {
    SCOPED_TRACE(round);
    const auto operation = static_cast<Operation>(round % 3);
    const Transform turn =
        rotation({0.1, 0.2, 0.3}, normalized({1, 2, 0.01 * round}), round % 5 == 0 ? 0 : 0.37 * round);
    const std::size_t count = 2 + random() % (operation == Operation::intersect ? 2 : 6);
    const std::vector<Box> boxes = random_boxes(count, round % 2 == 0 ? Box{{1, 1, 1}, {5, 5, 5}} : Box{}, random);
    std::vector<Placed> operands;
    for (const Box& box : boxes) {
      operands.push_back(block(box.low, box.high));
      operands.back().placement = turn * operands.back().placement;
    }
    const auto [volume, area] = count_cells(operation, boxes);
    expect_mesh(combined(operation, operands), volume, area);
  }
}

TEST(MeshBoolean, BoxesThatMissEachOtherByAHairAgreeWithCountingCellsBothWays) {
  std::mt19937 random(4);
  const auto any = [&] { return static_cast<double>(random() % 2001) / 1000 - 1; };
  for (int round = 0; round < 500; ++round) {
    SCOPED_TRACE(round);
    const auto operation = round % 4 == 0 ? Operation::unite : Operation::subtract;
    const std::vector<Box> boxes = random_boxes(2 + random() % 5, {{1, 1, 1}, {5, 5, 5}}, random);
    const double hair = 3e-5 * std::pow(0.3, round % 7);
    std::vector<Placed> operands;
    for (const Box& box : boxes) {
      const Transform slip = translation(Vec3{any(), any(), any()} * hair) *
                             rotation({3, 3, 3}, normalized({any(), any(), 1.1 + any()}), any() * hair / 3);
      operands.push_back(block(box.low, box.high));
      operands.back().placement = slip * operands.back().placement;
    }
    const auto [volume, area] = count_cells(operation, boxes);
    const Placed shape = combined(operation, operands);
    expect_mesh(shape, volume, area, 0.02);
    const Built exact = build(shape.shape);
    EXPECT_TRUE(exact.codes.empty());
    EXPECT_TRUE(volume == 0 || is_valid(exact.shape));
    EXPECT_NEAR(volume == 0 ? static_cast<double>(exact.exact.pieces.size()) : area_of(exact.shape), area, 0.02);
  }
}

TEST(MeshBoolean, SkewHolesAgreeWithOpenCascade) {
  std::mt19937 random(3);
  const auto any = [&] { return static_cast<double>(random() % 2001) / 1000 - 1; };
  for (int round = 0; round < 12; ++round) {
    SCOPED_TRACE(round);
    std::vector<Placed> operands{{prism(circle({}, 1), 1)}};
    for (int i = 0; i < 3; ++i) {
      const Transform place = frame({any(), any(), 0.5}, {any(), any(), any()}, {1, 0, 0}) * translation({0, 0, -1});
      operands.push_back({prism(i == 0 ? rectangle(0, 0, 0.4, 0.3) : circle({}, 0.25), 2), place});
    }
    const Placed shape = combined(Operation::subtract, operands);
    const Meshed result = meshed(shape);
    EXPECT_EQ(result.codes, "");
    EXPECT_TRUE(result.watertight);
    EXPECT_NEAR(result.volume, volume_of(build(shape.shape).shape), MeshOptions{}.deflection * result.area);
  }
}

}  // namespace
}  // namespace ifckernel::testing
