// At an edge that more faces walk one way than the other, some of those are surplus. They are chosen by a rank of their
// whole patch, so that a fin is the same choice at each of its edges: first what hangs free, and then the smallest. A
// plane partition is smaller than either part of the surface that it spans.

#include "kernel/repair/fins.hpp"

#include <algorithm>

#include "kernel/repair/enclosure.hpp"
#include "kernel/repair/patches.hpp"

namespace ifckernel::kernel {

Fins::Fins(const Polyhedron& polyhedron, const EdgeTable& edges, const std::vector<Index>& face_of) {
  const FaceGroups patches = find_patches(polyhedron, edges, face_of);
  for (const Index face : face_of) patch_of_corner_.push_back(patches.group_of[face]);
  std::vector<double> held_less_free(patches.faces.size());
  edges.for_each_edge([&](Index low, std::span<const EdgeTable::Use> uses) {
    if (uses.size() == 2) return;
    const double length = distance(polyhedron.points[low], polyhedron.points[uses[0].high]);
    for (const EdgeTable::Use& use : uses)
      held_less_free[patch_of_corner_[use.corner]] += uses.size() == 1 ? -length : length;
  });
  for (std::size_t patch = 0; patch < patches.faces.size(); ++patch)
    ranks_.push_back({held_less_free[patch] > 0, area_of(polyhedron, patches.faces[patch])});
}

std::vector<EdgeTable::Use> Fins::without_fins(std::span<const EdgeTable::Use> uses) const {
  std::vector<EdgeTable::Use> ranked(uses.begin(), uses.end());
  std::ranges::stable_sort(ranked, std::greater{},
                           [&](const EdgeTable::Use& use) { return ranks_[patch_of_corner_[use.corner]]; });
  const auto rising = std::ranges::count(uses, true, &EdgeTable::Use::rising);
  auto rising_left = std::min(rising, std::ssize(uses) - rising);
  auto falling_left = rising_left;
  std::vector<EdgeTable::Use> kept;
  for (const EdgeTable::Use& use : ranked) {
    if ((use.rising ? rising_left : falling_left)-- > 0) kept.push_back(use);
  }
  return kept;
}

std::vector<bool> unburied_faces(const HealedPolyhedron& healed) {
  std::vector<Index> solid;
  for (const PolyhedronShell& shell : healed.shells) {
    if (shell.closed) solid.insert(solid.end(), shell.faces.begin(), shell.faces.end());
  }
  InsideTest inside(healed.polyhedron, std::move(solid));
  std::vector<bool> keep(healed.polyhedron.face_count(), true);
  for (const PolyhedronShell& shell : healed.shells) {
    if (shell.closed || !inside.holds(shell.faces)) continue;
    for (const Index face : shell.faces) keep[face] = false;
  }
  return keep;
}

}  // namespace ifckernel::kernel
