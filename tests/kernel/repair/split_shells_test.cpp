#include "kernel/repair/split_shells.hpp"

#include <gtest/gtest.h>

#include "kernel/math/transform.hpp"
#include "kernel/repair/edge_table.hpp"
#include "kernel/repair/heal.hpp"
#include "tests/kernel/repair/faces.hpp"

namespace ifckernel::kernel {
namespace {

/// The part lies far out, and has an origin of its own.
Part part_of(const Faces& faces, SourceId item) {
  const Vec3 own{1.0 * item, 0, 0};
  Polyhedron polyhedron = soup_of(faces);
  transform(polyhedron, translation(-own));
  return {make_shape(polyhedron, item), translation(own + Vec3{5e5, 6e6, 0}), std::make_shared<Material>(), item};
}

TEST(SplitShells, JoinsOpenItemsAndKeepsTheirColours) {
  const Faces box = cube({}, 2);
  const std::vector parts{part_of(pick(box, {0}), 1), part_of(cube({2, 0, 0}, 2), 2),
                          part_of(pick(box, {1, 2, 3, 4, 5}), 3)};
  Context context;
  const std::vector<Part> result = join_split_shells(parts, context);
  EXPECT_EQ(codes_of(context), "closed-up");
  ASSERT_EQ(result.size(), 2);
  EXPECT_EQ(result[1].shape, parts[1].shape);

  const Polyhedron whole = heal(std::get<Polyhedron>(result[0].shape->node), context).polyhedron;
  EXPECT_TRUE(is_watertight(whole));
  EXPECT_DOUBLE_EQ(signed_volume(whole), 8);
  EXPECT_EQ(result[0].placement.point(bounds(whole).low), (Vec3{5e5, 6e6, 0}));
  EXPECT_EQ(whole.materials.at(whole.face_materials.at(0)), parts[0].material);
  EXPECT_EQ(whole.materials.at(whole.face_materials.at(5)), parts[2].material);
}

TEST(SplitShells, LeavesSheetsApart) {
  Context context;
  const Faces box = cube({}, 2);
  EXPECT_EQ(join_split_shells({part_of(pick(box, {0}), 1), part_of(pick(box, {2}), 2)}, context).size(), 2);
  EXPECT_EQ(codes_of(context), "");
}

}  // namespace
}  // namespace ifckernel::kernel
