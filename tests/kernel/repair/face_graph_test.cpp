#include "kernel/repair/face_graph.hpp"

#include <gtest/gtest.h>

namespace ifckernel::kernel {
namespace {

using Faces = std::vector<Index>;

double one(Index /*face*/) { return 1; }

TEST(FaceGraph, TheHeavierSideOfEachPatchStays) {
  const std::vector<FaceLink> links{{0, 1, false}, {1, 2, true}, {3, 4, true}};
  EXPECT_EQ(faces_to_reverse(5, links, one), Faces{0});
  EXPECT_EQ(faces_to_reverse(5, links, [](Index face) { return face == 0 ? 3.0 : 1.0; }), (Faces{1, 2}));
}

TEST(FaceGraph, TheFirstFaceWinsATie) {
  EXPECT_EQ(faces_to_reverse(2, std::vector<FaceLink>{{1, 0, false}}, one), Faces{1});
}

TEST(FaceGraph, AMoebiusStripIsLeftAsItIs) {
  EXPECT_EQ(faces_to_reverse(3, std::vector<FaceLink>{{0, 1, false}, {1, 2, true}, {2, 0, true}}, one), Faces{});
}

TEST(FaceGraph, GroupsComeInTheOrderOfTheirFirstFaces) {
  DisjointSets neighbours(5);
  neighbours.unite(4, 1);
  neighbours.unite(3, 0);
  const FaceGroups groups = group_faces(5, neighbours);
  EXPECT_EQ(groups.faces, (std::vector<Faces>{{0, 3}, {1, 4}, {2}}));
  EXPECT_EQ(groups.group_of, (Faces{0, 1, 2, 0, 1}));
}

}  // namespace
}  // namespace ifckernel::kernel
