// Spares the shadow predicates the faces and sides that cannot matter. A box tree finds the faces near an edge, or over
// a point; a face is passed over if the edge keeps clear of its plane; and a face of many sides has a tree of those.
// What is left out would have counted zero, so the sums are the same as over everything.

#include "kernel/boolean/face_search.hpp"

#include <algorithm>

#include "kernel/tolerances/booleans.hpp"

namespace ifckernel::kernel {
namespace {

constexpr std::size_t kManySides = 48;

double rounding_at(const Vec3& point) {
  return tolerance::kShadowRounding * (std::abs(point.x) + std::abs(point.y) + std::abs(point.z));
}

/// Leaves the faces that lie in or over the region in `numbers`, and returns the tree of their boxes.
BoxTree number_faces(const WingedEdges& solid, const Box& region, const BooleanGeometry& geometry,
                     Renumbering& numbers) {
  numbers.restart(geometry.planes.size());
  std::vector<Box> boxes;
  boxes.reserve(solid.size());
  for (const WingedEdge& edge : solid) {
    for_each_wing(edge, [&](Index face, Index from, Index /*to*/) {
      const Index number = numbers.add(face);
      if (number == boxes.size()) boxes.emplace_back();
      extend(boxes[number], geometry.biased[from]);
    });
  }
  const Box column{region.low, {region.high.x, region.high.y, Box::kFar}};
  const std::vector<Index> faces(numbers.indices().begin(), numbers.indices().end());
  numbers.restart(geometry.planes.size());
  for (Index i = 0; i < faces.size(); ++i) {
    if (overlap(boxes[i], column)) boxes[numbers.add(faces[i])] = boxes[i];
  }
  return BoxTree(std::span(boxes).first(numbers.size()));
}

}  // namespace

FaceSearch::FaceSearch(const WingedEdges& solid, const Box& region, Shadows::Own asker, const BooleanGeometry& geometry,
                       Renumbering& scratch)
    : points_(geometry.biased),
      shadows_(points_, asker),
      region_(region),
      face_tree_(number_faces(solid, region, geometry, scratch)),
      sides_(solid, scratch) {
  faces_.reserve(scratch.size());
  for (const Index index : scratch.indices()) {
    Face face{index, geometry.planes[index].normal};
    for (const Side& side : sides_.of(static_cast<Index>(faces_.size()))) {
      const Vec3& point = points_[side.from];
      face.lowest = std::min(face.lowest, dot(point, face.normal) - rounding_at(point));
      face.highest = std::max(face.highest, dot(point, face.normal) + rounding_at(point));
    }
    faces_.push_back(face);
  }
}

std::span<const Side> FaceSearch::sides_near(Index number, const Vec3& from, const Vec3& to) {
  const std::span<const Side> sides = sides_.of(number);
  if (sides.size() < kManySides) return sides;
  Index& tree = faces_[number].side_tree;
  if (tree == kNoIndex) {
    std::vector<Box> boxes;
    boxes.reserve(sides.size());
    for (const Side& side : sides) boxes.push_back(box_about(points_[side.from], points_[side.to]));
    tree = static_cast<Index>(side_trees_.size());
    side_trees_.emplace_back(boxes);
  }
  constexpr double kFar = Box::kFar;
  const Box plan = box_about({from.x, from.y, -kFar}, {to.x, to.y, kFar});
  const std::array zones{Box{{from.x, -kFar, -kFar}, {from.x, kFar, kFar}},
                         Box{{to.x, -kFar, -kFar}, {to.x, kFar, kFar}}, plan};
  near_.clear();
  for (std::size_t zone = 0; zone < (from.x == to.x ? 1 : zones.size()); ++zone) {
    side_trees_[tree].for_each_overlap(zones[zone], [&](Index i) {
      const Box box = box_about(points_[sides[i].from], points_[sides[i].to]);
      const auto had_it = [&](const Box& earlier) { return overlap(earlier, box); };
      if (std::ranges::none_of(std::span(zones).first(zone), had_it)) near_.push_back(sides[i]);
    });
  }
  return near_;
}

int FaceSearch::winding_number(Index point) {
  const Vec3& at = points_[point];
  int winding = 0;
  face_tree_.for_each_overlap({at, {at.x, at.y, Box::kFar}},
                              [&](Index number) { winding += shadows_.cover(point, sides_near(number, at, at)); });
  return winding;
}

std::span<const FaceSearch::Hit> FaceSearch::passages(Index from, Index to) {
  hits_.clear();
  const Vec3& a = points_[from];
  const Vec3& b = points_[to];
  const Box box = box_about(a, b);
  if (!overlap(box, region_)) return {};
  const double rounding = rounding_at(a) + rounding_at(b);
  face_tree_.for_each_overlap(box, [&](Index number) {
    const Face& face = faces_[number];
    const double first = dot(a, face.normal);
    const double last = dot(b, face.normal);
    if (std::min(first, last) - rounding > face.highest || std::max(first, last) + rounding < face.lowest) return;
    const Shadows::Passage passage = shadows_.passage(from, to, sides_near(number, a, b));
    if (passage.entries != 0) hits_.push_back({face.index, passage});
  });
  std::ranges::sort(hits_, {}, &Hit::face);
  return hits_;
}

}  // namespace ifckernel::kernel
