#pragma once

#include <functional>
#include <span>
#include <vector>

#include "kernel/math/disjoint_sets.hpp"

namespace ifckernel::kernel {

/// An edge at which exactly two faces meet. They are the same face at a seam.
struct FaceLink {
  Index first = 0;
  Index second = 0;
  bool agree = true;  ///< They run along the edge in opposite directions, and so point to the same side.
};

/// The faces to reverse so that linked faces agree, ascending. In each connected patch the side with the greater
/// weight stays as it is, or in a tie that of the first face. Where a patch is not orientable, links that agree
/// prevail.
std::vector<Index> faces_to_reverse(Index face_count, std::span<const FaceLink> links,
                                    const std::function<double(Index)>& weight_of);

struct FaceGroups {
  std::vector<std::vector<Index>> faces;  ///< Each group's, ascending. Groups are in the order of their first faces.
  std::vector<Index> group_of;            ///< Each face's.
};

/// The connected components, from sets in which neighbouring faces have been united.
FaceGroups group_faces(Index face_count, DisjointSets& neighbours);

}  // namespace ifckernel::kernel
