// Finds what a polyhedron gives more than once. Patches that have the same border, area and centroid are layers of one
// stack, so a quadrangle is found beside its own triangles. A stack may be a fault, or the wall between two solids that
// touch. The edges tell which: an even number of faces meets at each edge of closed surfaces. Stacks that share edges
// are thinned together, to the fewest layers that leave the fewest edges odd. No point or face is changed or added.

#include "kernel/repair/repeated_faces.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "kernel/repair/enclosure.hpp"
#include "kernel/repair/patches.hpp"
#include "kernel/repair/shells.hpp"
#include "kernel/tolerances/healing.hpp"

namespace ifckernel::kernel {
namespace {

struct Layer {
  Index patch = 0;
  bool rising = false;  ///< Along the first edge of its border.
};

struct Stack {
  std::vector<Index> border;  ///< Edges, ascending.
  std::vector<Layer> layers;  ///< In the order of the file, but if any opposes the first, the second does.

  [[nodiscard]] bool is_two_sided() const { return layers[0].rising != layers[1].rising; }
};

enum class Thinning : std::uint8_t { one_layer, one_for_each_side, none };

std::size_t layers_kept(const Stack& stack, Thinning thinning) {
  if (thinning == Thinning::none) return stack.layers.size();
  return thinning == Thinning::one_for_each_side && stack.is_two_sided() ? 2 : 1;
}

struct Spread {
  double area = 0;
  Vec3 centroid;
};

Spread spread_of(const Polyhedron& polyhedron, std::span<const Index> faces) {
  const Vec3 anchor = polyhedron.points[polyhedron.corners[polyhedron.first_corner(faces[0])]];
  const auto at = [&](Index corner) { return polyhedron.points[polyhedron.corners[corner]] - anchor; };
  double area = 0;
  Vec3 moment;
  for (const Index face : faces) {
    const Vec3 normal = normalized(face_area_vector(polyhedron, face));
    const Vec3 apex = at(polyhedron.first_corner(face));
    for (Index loop = polyhedron.face_starts[face]; loop < polyhedron.face_starts[face + 1]; ++loop) {
      for_each_side(polyhedron, loop, [&](Index from, Index to) {
        const double part = dot(cross(at(from) - apex, at(to) - apex), normal) / 2;
        area += part;
        moment += (apex + at(from) + at(to)) * (part / 3);
      });
    }
  }
  return {area, area > 0 ? anchor + moment / area : anchor};
}

bool coincide(const Spread& a, const Spread& b) {
  return distance(a.centroid, b.centroid) <= tolerance::kRepeatedFace &&
         std::abs(std::sqrt(a.area) - std::sqrt(b.area)) <= tolerance::kRepeatedFace;
}

class RepeatFinder {
 public:
  RepeatFinder(const Polyhedron& polyhedron, DoubledSheets sheets)
      : polyhedron_(polyhedron), sheets_(sheets), keep_(polyhedron.face_count(), true) {
    const EdgeTable edges(polyhedron);
    const std::vector<Index> face_of = faces_of_corners(polyhedron);
    patches_ = find_patches(polyhedron, edges, face_of);
    std::vector<Stack> singles(patches_.faces.size());
    edges.for_each_edge([&](Index /*low*/, std::span<const EdgeTable::Use> uses) {
      const auto patch_of = [&](const EdgeTable::Use& use) { return patches_.group_of[face_of[use.corner]]; };
      if (uses.size() == 2 && patch_of(uses[0]) == patch_of(uses[1])) return;
      for (const EdgeTable::Use& use : uses) {
        Stack& single = singles[patch_of(use)];
        if (single.border.empty()) single.layers.push_back({patch_of(use), use.rising});
        single.border.push_back(static_cast<Index>(edges_.size()));
      }
      edges_.push_back({uses.size(), EdgeTable::is_balanced(uses)});
    });
    std::erase_if(singles, [](const Stack& single) { return single.border.empty(); });
    stack_up(std::move(singles));
  }

  /// Whether each face stays.
  std::vector<bool> faces_to_keep(const Context& context) && {
    if (stacks_.empty()) return std::move(keep_);
    InsideTest inside(polyhedron_, unstacked_faces());
    std::vector<const Stack*> one_sided;
    for (const std::vector<Index>& group : groups_of_stacks().faces) {
      context.checkpoint();
      const Thinning thinning = choose_thinning(group, inside);
      for (const Index index : group) {
        const Stack& stack = stacks_[index];
        for (const Layer& layer : std::span(stack.layers).subspan(layers_kept(stack, thinning))) set_kept(layer, false);
        if (thinning == Thinning::one_layer && stack.is_two_sided()) one_sided.push_back(&stack);
      }
    }
    if (!one_sided.empty()) prefer_outer_sides(one_sided, context);
    return std::move(keep_);
  }

 private:
  struct Edge {
    std::size_t valence = 0;
    bool balanced = false;
  };

  [[nodiscard]] std::span<const Index> faces_of(const Layer& layer) const { return patches_.faces[layer.patch]; }

  void set_kept(const Layer& layer, bool kept) {
    for (const Index face : faces_of(layer)) keep_[face] = kept;
  }

  void stack_up(std::vector<Stack> singles) {
    std::ranges::stable_sort(singles, {}, &Stack::border);
    for (auto first = singles.begin(), end = first; first != singles.end(); first = end) {
      end = std::find_if(first, singles.end(), [&](const Stack& other) { return other.border != first->border; });
      if (end - first > 1) stack_up_on_one_border({first, end});
    }
  }

  void stack_up_on_one_border(std::span<Stack> singles) {
    std::vector<std::pair<Spread, Stack*>> found;
    for (Stack& single : singles) {
      const Spread spread = spread_of(polyhedron_, faces_of(single.layers[0]));
      const auto same = std::ranges::find_if(found, [&](const auto& other) { return coincide(other.first, spread); });
      if (same == found.end()) {
        found.emplace_back(spread, &single);
        continue;
      }
      std::vector<Layer>& layers = same->second->layers;
      layers.push_back(single.layers[0]);
      if (!same->second->is_two_sided()) std::swap(layers[1], layers.back());
    }
    for (const auto& [spread, stack] : found) {
      if (stack->layers.size() > 1) stacks_.push_back(std::move(*stack));
    }
  }

  [[nodiscard]] std::vector<Index> unstacked_faces() const {
    std::vector<bool> stacked(patches_.faces.size());
    for (const Stack& stack : stacks_) {
      for (const Layer& layer : stack.layers) stacked[layer.patch] = true;
    }
    std::vector<Index> faces;
    for (Index face = 0; face < polyhedron_.face_count(); ++face) {
      if (!stacked[patches_.group_of[face]]) faces.push_back(face);
    }
    return faces;
  }

  [[nodiscard]] FaceGroups groups_of_stacks() const {
    DisjointSets sets(stacks_.size());
    std::vector<Index> stack_at(edges_.size(), kNoIndex);
    for (Index stack = 0; stack < stacks_.size(); ++stack) {
      for (const Index edge : stacks_[stack].border) {
        if (stack_at[edge] != kNoIndex) sets.unite(stack, stack_at[edge]);
        stack_at[edge] = stack;
      }
    }
    return group_faces(static_cast<Index>(stacks_.size()), sets);
  }

  /// For each edge of the group, how many faces meet there if each stack keeps `kept(stack)` layers.
  template <class Kept>
  [[nodiscard]] std::map<Index, std::size_t> valences_with(std::span<const Index> group, const Kept& kept) const {
    std::map<Index, std::size_t> valences;
    for (const Index index : group) {
      const Stack& stack = stacks_[index];
      for (const Index edge : stack.border)
        valences.try_emplace(edge, edges_[edge].valence).first->second -= stack.layers.size() - kept(stack);
    }
    return valences;
  }

  /// In a solid, a border that was there before is no fault of the thinning.
  [[nodiscard]] std::ptrdiff_t odd_edges(std::span<const Index> group, Thinning thinning) const {
    const auto valences = valences_with(group, [&](const Stack& stack) { return layers_kept(stack, thinning); });
    const bool is_solid = polyhedron_.solid || sheets_ == DoubledSheets::are_thinned;
    return std::ranges::count_if(valences, [&](const auto& entry) {
      const auto& [edge, valence] = entry;
      return valence == 1 && is_solid ? edges_[edge].balanced : valence % 2 == 1;
    });
  }

  /// Whether no other face meets the group.
  [[nodiscard]] bool is_own_surface(std::span<const Index> group) const {
    const auto valences = valences_with(group, [](const Stack& /*stack*/) { return std::size_t{0}; });
    return std::ranges::all_of(valences, [](const auto& entry) { return entry.second == 0; });
  }

  [[nodiscard]] bool has_border(std::span<const Index> group) const {
    const auto valences = valences_with(group, [](const Stack& /*stack*/) { return std::size_t{1}; });
    return std::ranges::any_of(valences, [](const auto& entry) { return entry.second == 1; });
  }

  Thinning choose_thinning(std::span<const Index> group, InsideTest& inside) const {
    const bool stands_alone = is_own_surface(group);
    const bool stays = stands_alone && sheets_ == DoubledSheets::stay && has_border(group);
    if (stays && !polyhedron_.solid) return Thinning::none;
    if (stands_alone && std::ranges::all_of(group, [&](Index stack) { return stacks_[stack].is_two_sided(); })) {
      if (stays) return Thinning::one_for_each_side;
      const bool fills_cavity = inside.holds(faces_of(stacks_[group[0]].layers[0]).first(1));
      return fills_cavity ? Thinning::one_for_each_side : Thinning::one_layer;
    }
    return std::ranges::min({Thinning::one_layer, Thinning::one_for_each_side, Thinning::none}, {},
                            [&](Thinning thinning) { return odd_edges(group, thinning); });
  }

  /// The two sides of a face may have different colours, so the one that stays is the one that points outward.
  void prefer_outer_sides(const std::vector<const Stack*>& stacks, const Context& context) {
    HealedPolyhedron trial{with_faces(polyhedron_, keep_), {}, {}};
    orient_consistently(trial.polyhedron);
    trial.twins = find_twins(trial.polyhedron, EdgeTable(trial.polyhedron));
    trial.shells = find_shells(trial.polyhedron, trial.twins);
    orient_outward(trial, extents_of(trial), context);
    std::vector<Index> trial_faces(keep_.size());
    std::exclusive_scan(keep_.begin(), keep_.end(), trial_faces.begin(), Index{0});
    for (const Stack* stack : stacks) {
      const Index face = faces_of(stack->layers[0])[0];
      if (dot(face_area_vector(polyhedron_, face), face_area_vector(trial.polyhedron, trial_faces[face])) >= 0)
        continue;
      set_kept(stack->layers[0], false);
      set_kept(stack->layers[1], true);
    }
  }

  const Polyhedron& polyhedron_;
  DoubledSheets sheets_;
  FaceGroups patches_;
  std::vector<Edge> edges_;    ///< Those that bound a patch.
  std::vector<Stack> stacks_;  ///< Each has at least two layers.
  std::vector<bool> keep_;
};

}  // namespace

Index drop_repeated_faces(Polyhedron& polyhedron, DoubledSheets sheets, const Context& context) {
  const Index given = polyhedron.face_count();
  // Triangles that are given twice form no patch, so the quadrangle over them is found only in the next round.
  while (true) {
    const std::vector<bool> keep = RepeatFinder(polyhedron, sheets).faces_to_keep(context);
    if (std::ranges::count(keep, false) == 0) return given - polyhedron.face_count();
    polyhedron = with_faces(polyhedron, keep);
  }
}

}  // namespace ifckernel::kernel
