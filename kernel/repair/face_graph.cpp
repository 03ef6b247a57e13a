// The graph of faces that meet at edges, for polyhedra and for exact shells alike. Orientation is a union-find on the
// graph's double cover: each face stands once as given and once reversed, and a set is one side of a patch. A link that
// would unite the two sides of a face is passed over, so every patch gets two distinct sides, even if it is a Moebius
// strip.

#include "kernel/repair/face_graph.hpp"
#include "platform/assertion.hpp"

#include <algorithm>

namespace ifckernel::kernel {
namespace {

Index as_given(Index face) { return 2 * face; }
Index opposite(Index side) { return side ^ 1U; }

}  // namespace

std::vector<Index> faces_to_reverse(Index face_count, std::span<const FaceLink> links,
                                    const std::function<double(Index)>& weight_of) {
  if (std::ranges::all_of(links, &FaceLink::agree)) return {};
  DisjointSets sides(2 * face_count);
  for (const bool agreeing : {true, false}) {
    for (const FaceLink& link : links) {
      if (link.agree != agreeing) continue;
      const Index a = as_given(link.first);
      const Index b = link.agree ? as_given(link.second) : opposite(as_given(link.second));
      if (sides.find(a) == sides.find(opposite(b))) continue;  // The patch is not orientable.
      sides.unite(a, b);
      sides.unite(opposite(a), opposite(b));
    }
  }

  std::vector<double> weights(2 * face_count);
  for (Index face = 0; face < face_count; ++face) weights[sides.find(as_given(face))] += weight_of(face);
  std::vector<Index> faces;
  for (Index face = 0; face < face_count; ++face) {
    const Index own = sides.find(as_given(face));
    const Index other = sides.find(opposite(as_given(face)));
    IFCKERNEL_ASSERT(own != other, "the two sides of a face are never united");
    if (weights[other] > weights[own] || (weights[other] == weights[own] && other < own)) faces.push_back(face);
  }
  return faces;
}

FaceGroups group_faces(Index face_count, DisjointSets& neighbours) {
  FaceGroups groups{{}, std::vector<Index>(face_count)};
  for (Index face = 0; face < face_count; ++face) {
    const Index first = neighbours.find(face);
    if (first == face) {
      groups.group_of[face] = static_cast<Index>(groups.faces.size());
      groups.faces.emplace_back();
    } else {
      groups.group_of[face] = groups.group_of[first];
    }
    groups.faces[groups.group_of[face]].push_back(face);
  }
  return groups;
}

}  // namespace ifckernel::kernel
