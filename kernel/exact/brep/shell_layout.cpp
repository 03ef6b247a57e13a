// Groups laid-out faces into shells and orients them, by repair/face_graph.hpp. Only an edge with exactly two faces
// connects them, and the majority of a shell's faces keep their side. A shell is closed if it runs along each of its
// edges equally often in both directions.

#include "kernel/exact/brep/shell_layout.hpp"

#include <algorithm>

#include "kernel/repair/face_graph.hpp"

namespace ifckernel::kernel::exact {
namespace {

bool runs_forward(const FaceUse& use, const std::vector<FaceLayout>& faces) {
  return use.forward != faces[use.face].reversed;
}

/// Whether the faces of one shell run along an edge equally often in both directions.
bool is_balanced(const std::vector<FaceUse>& uses, Index shell, const FaceGroups& groups,
                 const std::vector<FaceLayout>& faces) {
  int balance = 0;
  for (const FaceUse& use : uses) {
    if (groups.group_of[use.face] == shell) balance += runs_forward(use, faces) ? 1 : -1;
  }
  return balance == 0;
}

}  // namespace

FacesByEdge faces_by_edge(const std::vector<FaceLayout>& faces, Wireframe& wireframe) {
  FacesByEdge uses(wireframe.edge_count());
  for (Index face = 0; face < faces.size(); ++face) {
    for_each_coedge(faces[face], [&](const Coedge& coedge) {
      const WireEdge& edge = wireframe.edge(coedge.edge);
      if (edge.curve && std::min(coedge.start().t, coedge.end().t) == edge.vertices.front().t) {
        uses[coedge.edge].push_back({face, coedge.forward()});
      }
    });
  }
  return uses;
}

std::vector<ShellLayout> connect_faces(std::vector<FaceLayout>& faces, Wireframe& wireframe) {
  const auto face_count = static_cast<Index>(faces.size());
  const FacesByEdge edges = faces_by_edge(faces, wireframe);
  std::vector<FaceLink> links;
  links.reserve(edges.size());
  DisjointSets neighbours(face_count);
  for (const std::vector<FaceUse>& uses : edges) {
    if (uses.size() != 2) continue;
    links.push_back({uses[0].face, uses[1].face, runs_forward(uses[0], faces) != runs_forward(uses[1], faces)});
    neighbours.unite(uses[0].face, uses[1].face);
  }

  FaceGroups groups = group_faces(face_count, neighbours);
  std::vector<ShellLayout> shells;
  shells.reserve(groups.faces.size());
  for (std::vector<Index>& group : groups.faces) shells.push_back({std::move(group)});
  for (const Index face : faces_to_reverse(face_count, links, [](Index /*face*/) { return 1.0; })) {
    faces[face].reversed = !faces[face].reversed;
    shells[groups.group_of[face]].reversed_faces = true;
  }
  for (const std::vector<FaceUse>& uses : edges) {
    for (const FaceUse& use : uses) {
      const Index shell = groups.group_of[use.face];
      if (!is_balanced(uses, shell, groups, faces)) shells[shell].closed = false;
    }
  }
  return shells;
}

}  // namespace ifckernel::kernel::exact
