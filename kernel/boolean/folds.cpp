// Where three flush faces are warped by more than their biases differ, each may be found above the next. The surface
// then runs back and forth in their plane: a part of one face is turned over, and the others cover it twice. Their sum
// is right, so a face that is folded so is merged with the flush faces beside it, and the edges between them cancel.
// The sum of closed faces is closed.

#include "kernel/boolean/folds.hpp"

#include <algorithm>
#include <utility>

#include "kernel/boolean/loop_chainer.hpp"
#include "kernel/boolean/slivers.hpp"
#include "kernel/math/disjoint_sets.hpp"
#include "kernel/repair/face_polygon.hpp"
#include "kernel/tolerances/booleans.hpp"

namespace ifckernel::kernel {
namespace {

class FoldMerger {
 public:
  FoldMerger(WingedEdges& edges, Index first_turned_face, BooleanGeometry& geometry, const Context& context)
      : edges_(edges), first_turned_face_(first_turned_face), geometry_(geometry), context_(context) {}

  [[nodiscard]] bool is_flat(const WingedEdge& edge) const {
    return edge.right != kNoIndex && edge.left != edge.right &&
           squared_norm(cross(normal(edge.left), normal(edge.right))) <= tolerance::kFlushTilt * tolerance::kFlushTilt;
  }

  /// Those of the faces that are folded, in ascending order.
  std::vector<Index> folded_among(std::span<const Index> faces) {
    Renumbering& numbers = geometry_.face_numbers;
    numbers.restart(geometry_.planes.size());
    for (const Index face : faces) numbers.add(face);
    const SideTable sides(edges_, numbers);
    std::vector<Index> folded;
    for (Index number = 0; number < numbers.size(); ++number) {
      constexpr Index kFacesPerCheck = 256;
      if (number % kFacesPerCheck == 0) context_.checkpoint();
      if (is_folded(numbers.indices()[number], sides.of(number))) folded.push_back(numbers.indices()[number]);
    }
    std::ranges::sort(folded);
    return folded;
  }

  /// Merges the faces with those beside them that keep within `gap` of their planes. Returns what they are now.
  std::vector<Index> merge(std::vector<Index> folded, double gap) {
    const auto is_listed = [&](Index face) { return std::ranges::binary_search(folded, face); };
    Renumbering& numbers = geometry_.face_numbers;
    numbers.restart(geometry_.planes.size());
    std::vector<std::pair<Index, Index>> neighbours;
    for (const WingedEdge& edge : edges_) {
      if (edge.right != kNoIndex && (is_listed(edge.left) || is_listed(edge.right)) && is_flat(edge))
        neighbours.push_back({numbers.add(edge.left), numbers.add(edge.right)});
    }
    const std::vector<Index> faces(numbers.indices().begin(), numbers.indices().end());
    const SideTable sides(edges_, numbers);
    const auto lies_in = [&](Index number, Index other) {
      const SupportPlane& plane = geometry_.planes[faces[other]];
      return plane.normal != Vec3{} && std::ranges::all_of(sides.of(number), [&](const Side& side) {
               return std::abs(dot(geometry_.points[side.from] - plane.origin, plane.normal)) <= gap;
             });
    };
    DisjointSets groups(faces.size());
    for (const auto& [a, b] : neighbours) {
      if (groups.find(a) != groups.find(b) && (lies_in(a, b) || lies_in(b, a))) groups.unite(a, b);
    }

    const std::vector<Index> heirs = choose_heirs(faces, sides, groups);
    const auto pass_on = [&](Index& face) {
      if (face != kNoIndex && numbers[face] != kNoIndex) face = heirs[groups.find(numbers[face])];
    };
    for (WingedEdge& edge : edges_) {
      pass_on(edge.left);
      pass_on(edge.right);
    }
    std::erase_if(edges_, [](const WingedEdge& edge) { return edge.left == edge.right; });
    std::ranges::for_each(folded, pass_on);
    split_at_corners(edges_, folded, geometry_, context_);
    return folded;
  }

 private:
  [[nodiscard]] Vec3 normal(Index face) const {
    return face < first_turned_face_ ? geometry_.planes[face].normal : -geometry_.planes[face].normal;
  }

  [[nodiscard]] Vec3 twice_area(std::span<const Side> sides) const {
    const auto at = [&](Index point) { return geometry_.points[point] - geometry_.points[sides[0].from]; };
    Vec3 sum;
    for (const Side& side : sides) sum += cross(at(side.from), at(side.to));
    return sum;
  }

  /// For each group, the largest of its faces that point the way of the whole.
  std::vector<Index> choose_heirs(std::span<const Index> faces, const SideTable& sides, DisjointSets& groups) const {
    std::vector<Vec3> totals(faces.size());
    for (Index number = 0; number < faces.size(); ++number) totals[groups.find(number)] += twice_area(sides.of(number));
    std::vector<Index> heirs(faces.size());
    std::vector<std::pair<bool, double>> claims(faces.size(), {false, -1});
    for (Index number = 0; number < faces.size(); ++number) {
      const Index group = groups.find(number);
      const std::pair claim(dot(totals[group], normal(faces[number])) > 0, norm(twice_area(sides.of(number))));
      if (claim <= claims[group]) continue;
      claims[group] = claim;
      heirs[group] = faces[number];
    }
    return heirs;
  }

  /// Whether any of its triangles is turned over and wider than the resolution.
  bool is_folded(Index face, std::span<const Side> sides) {
    loops_.corners.clear();
    loops_.loop_starts.resize(1);
    loops_.face_starts.resize(1);
    chainer_.add_loops(sides, loops_);
    if (loops_.corners.empty()) return false;
    loops_.end_face();
    loops_.points.clear();
    for (Index& point : loops_.corners) {
      loops_.points.push_back(geometry_.points[point]);
      point = static_cast<Index>(loops_.points.size() - 1);
    }
    triangles_.clear();
    triangulate_face(loops_, 0, normal(face), triangles_);
    return std::ranges::any_of(triangles_, [&](const Triangle& corners) {
      const Vec3 first = loops_.points[corners[1]] - loops_.points[corners[0]];
      const Vec3 second = loops_.points[corners[2]] - loops_.points[corners[0]];
      const double twice_area = dot(cross(first, second), normal(face));
      return twice_area < 0 && -twice_area > geometry_.resolution * std::max(norm(first), norm(second));
    });
  }

  WingedEdges& edges_;
  Index first_turned_face_;
  BooleanGeometry& geometry_;
  const Context& context_;

  // Kept from face to face for their memory.
  LoopChainer chainer_;
  Polyhedron loops_;
  std::vector<Triangle> triangles_;
};

}  // namespace

void merge_folds(WingedEdges& edges, std::span<const BiasedOperand> operands, bool tools_line_a_cut,
                 BooleanGeometry& geometry, const Context& context) {
  FoldMerger merger(edges, tools_line_a_cut && operands.size() > 1 ? operands[1].first_face : kNoIndex, geometry,
                    context);
  const auto operand_of = [&](Index face) {
    return std::ranges::upper_bound(operands, face, {}, &BiasedOperand::first_face);
  };
  std::vector<Index> suspects;
  for (const WingedEdge& edge : edges) {
    if (merger.is_flat(edge) && operand_of(edge.left) != operand_of(edge.right))
      suspects.insert(suspects.end(), {edge.left, edge.right});
  }
  for (const double factor : tolerance::kFoldGapFactors) {
    if (!suspects.empty()) suspects = merger.folded_among(suspects);
    if (!suspects.empty()) suspects = merger.merge(std::move(suspects), factor * geometry.resolution);
  }
}

}  // namespace ifckernel::kernel
