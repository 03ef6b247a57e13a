#pragma once

#include <vector>

#include "kernel/repair/edge_table.hpp"
#include "kernel/repair/heal.hpp"

namespace ifckernel::kernel {

/// Tells which of the faces about an edge are no part of a closed surface: fins that hang from it, and partitions.
class Fins {
 public:
  /// `face_of` gives each corner's face.
  Fins(const Polyhedron& polyhedron, const EdgeTable& edges, const std::vector<Index>& face_of);

  /// The uses of an edge without as many as it takes to balance it.
  [[nodiscard]] std::vector<EdgeTable::Use> without_fins(std::span<const EdgeTable::Use> uses) const;

 private:
  struct Rank {
    bool is_held = false;  ///< More of its border is on other faces than is free.
    double area = 0;

    friend auto operator<=>(const Rank&, const Rank&) = default;
  };

  std::vector<Index> patch_of_corner_;
  std::vector<Rank> ranks_;
};

/// Marks the faces to keep: all but those of open shells that lie within the closed ones, where nothing can see them.
std::vector<bool> unburied_faces(const HealedPolyhedron& healed);

}  // namespace ifckernel::kernel
