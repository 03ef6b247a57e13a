#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>

#include "kernel/shape/transform.hpp"
#include "tests/kernel/exact/shape_checks.hpp"
#include "tests/kernel/tessellation/meshed.hpp"

namespace ifckernel::testing {
namespace {

using kernel::Boolean;
using kernel::Placed;
using Operation = Boolean::Operation;

Placed block(const Vec3& low, const Vec3& high) {
  return {prism(rectangle(low.x, low.y, high.x, high.y), high.z - low.z), translation({0, 0, low.z})};
}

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

TEST(MeshBoolean, ACutterWithoutALidIsReportedAndTheOthersStillCut) {
  const Placed tube{kernel::make_shape(kernel::Extrusion{{.curves = {rectangle(3, -1, 3.5, 1)}}, {0, 0, 1}})};
  const Meshed result = meshed(combined(Operation::subtract, {wall(), tube, block({1, -1, 1}, {2, 1, 2})}));
  EXPECT_EQ(result.codes, "boolean-failed");
  EXPECT_NEAR(result.volume, 2.75, 1e-12);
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

/// The volume and area of the unit cells that a boolean on whole-numbered boxes keeps.
std::pair<double, double> count_cells(Operation operation, const std::vector<Box>& boxes, int size) {
  const auto kept = [&](const Vec3& p) {
    const auto holds = [&](const Box& b) {
      return b.low.x < p.x && p.x < b.high.x && b.low.y < p.y && p.y < b.high.y && b.low.z < p.z && p.z < b.high.z;
    };
    const auto count = std::ranges::count_if(boxes, holds);
    if (operation == Operation::subtract) return count == 1 && holds(boxes[0]);
    return operation == Operation::unite ? count > 0 : count == std::ssize(boxes);
  };
  std::pair<double, double> sums;
  for (int cell = 0; cell < size * size * size; ++cell) {
    const std::array place{cell % size, cell / size % size, cell / size / size};
    const Vec3 p{place[0] + 0.5, place[1] + 0.5, place[2] + 0.5};
    if (!kept(p)) continue;
    sums.first += 1;
    for (const Vec3& step : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}})
      sums.second += (kept(p + step) ? 0 : 1) + (kept(p - step) ? 0 : 1);
  }
  return sums;
}

TEST(MeshBoolean, TurnedBoxesThatTouchInEveryWayAgreeWithCountingCells) {
  constexpr int kSize = 6;
  std::mt19937 random(2);
  const auto range = [&] {
    const auto low = static_cast<int>(random() % (kSize - 1));
    return Vec2{static_cast<double>(low), static_cast<double>(low + 1 + static_cast<int>(random() % (kSize - low)))};
  };
  for (int round = 0; round < 600; ++round) {
    SCOPED_TRACE(round);
    const auto operation = static_cast<Operation>(round % 3);
    const Transform turn =
        rotation({0.1, 0.2, 0.3}, normalized({1, 2, 0.01 * round}), round % 5 == 0 ? 0 : 0.37 * round);
    std::vector<Box> boxes;
    std::vector<Placed> operands;
    for (std::size_t count = 2 + random() % (operation == Operation::intersect ? 2 : 6); count > 0; --count) {
      const std::array sides{range(), range(), range()};
      boxes.push_back({{sides[0].x, sides[1].x, sides[2].x}, {sides[0].y, sides[1].y, sides[2].y}});
      if (boxes.size() == 1 && round % 2 == 0) boxes[0] = {{1, 1, 1}, {5, 5, 5}};
      operands.push_back(block(boxes.back().low, boxes.back().high));
      operands.back().placement = turn * operands.back().placement;
    }
    const auto [volume, area] = count_cells(operation, boxes, kSize);
    expect_mesh(combined(operation, operands), volume, area);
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
