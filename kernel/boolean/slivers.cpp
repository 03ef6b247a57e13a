// Where operands are flush or touch, the bias leaves steps and strips of no true width. Two moves take them out, and
// neither can open a face: points that coincide are welded, and an edge is split, for both its faces, at the points of
// either that lie on it. Both banks of a strip then have the same edges. No point moves by more than the resolution.
// An edge is only split into shorter ones between the same points, so the splitting ends.

#include "kernel/boolean/slivers.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "kernel/math/box_tree.hpp"
#include "kernel/math/point_pool.hpp"
#include "platform/assertion.hpp"

namespace ifckernel::kernel {
namespace {

void number_cut_faces(const WingedEdges& edges, BooleanGeometry& geometry) {
  geometry.face_numbers.restart(geometry.planes.size());
  for (const WingedEdge& edge : edges) {
    if (!geometry.is_crossing(edge.from) && !geometry.is_crossing(edge.to)) continue;
    for_each_wing(edge, [&](Index face, Index /*from*/, Index /*to*/) { geometry.face_numbers.add(face); });
  }
}

/// Welds the points of the numbered faces. The earliest stays, which is the host's before a tool's before a crossing.
void weld(WingedEdges& edges, BooleanGeometry& geometry) {
  const auto first_copy = [&](Index point) {
    return geometry.is_crossing(point) ? point : geometry.first_copies[point];
  };
  Renumbering& numbers = geometry.point_numbers;
  numbers.restart(geometry.points.size());
  for (WingedEdge& edge : edges) {
    edge.from = first_copy(edge.from);
    edge.to = first_copy(edge.to);
    for_each_wing(edge, [&](Index face, Index from, Index /*to*/) {
      if (geometry.face_numbers[face] != kNoIndex) numbers.add(from);
    });
  }
  std::vector<Index> points(numbers.indices().begin(), numbers.indices().end());
  std::ranges::sort(points);
  PointPool pool(geometry.resolution, points.size());
  std::vector<Index> pooled;
  pooled.reserve(points.size());
  std::vector<Index> replacements(points.size());
  for (const Index point : points) {
    const Index place = pool.insert(geometry.points[point]);
    if (place == pooled.size()) pooled.push_back(point);
    replacements[numbers[point]] = pooled[place];
  }
  for (WingedEdge& edge : edges) {
    if (numbers[edge.from] != kNoIndex) edge.from = replacements[numbers[edge.from]];
    if (numbers[edge.to] != kNoIndex) edge.to = replacements[numbers[edge.to]];
  }
  std::erase_if(edges, [](const WingedEdge& edge) { return edge.from == edge.to; });
}

struct Split {
  Index edge = 0;
  double way = 0;  ///< Grows along the edge.
  Index point = 0;

  friend auto operator<=>(const Split&, const Split&) = default;
};

void add_splits(std::span<const Side> face, const WingedEdges& edges, const BooleanGeometry& geometry,
                std::vector<Split>& splits) {
  const std::vector<Vec3>& points = geometry.points;
  const double squared_resolution = geometry.resolution * geometry.resolution;
  const auto try_point = [&](const Side& side, Index point) {
    const Vec3 from_start = points[point] - points[edges[side.edge].from];
    const Vec3 from_end = points[point] - points[edges[side.edge].to];
    if (!(dot(from_start, from_end) < 0)) return;
    const Vec3 step = from_start - from_end;
    if (squared_norm(cross(from_start, step)) <= squared_resolution * squared_norm(step))
      splits.push_back({side.edge, dot(from_start, step), point});
  };
  constexpr std::size_t kManySides = 48;
  if (face.size() < kManySides) {
    for (const Side& side : face) {
      for (const Side& other : face) try_point(side, other.from);
    }
    return;
  }
  std::vector<Box> corners;
  corners.reserve(face.size());
  for (const Side& side : face) corners.push_back(grown({points[side.from], points[side.from]}, geometry.resolution));
  const BoxTree tree(corners);
  for (const Side& side : face) {
    tree.for_each_overlap(box_about(points[side.from], points[side.to]),
                          [&](Index i) { try_point(side, face[i].from); });
  }
}

/// Splits the edges of the numbered faces, and numbers the faces that this changes instead.
void split_edges(WingedEdges& edges, BooleanGeometry& geometry, const Context& context) {
  Renumbering& faces = geometry.face_numbers;
  const SideTable sides(edges, faces);
  std::vector<Split> splits;
  for (Index number = 0; number < faces.size(); ++number) {
    constexpr Index kFacesPerCheck = 1024;
    if (number % kFacesPerCheck == kFacesPerCheck - 1) context.checkpoint();
    add_splits(sides.of(number), edges, geometry, splits);
  }
  // From the far end, so that the edge in the list is always the piece that is left.
  std::ranges::sort(splits, std::greater{});
  faces.restart(geometry.planes.size());
  for (const Split& split : splits) {
    const WingedEdge whole = edges[split.edge];
    if (whole.to == split.point) continue;
    edges[split.edge].to = split.point;
    edges.push_back({split.point, whole.to, whole.left, whole.right});
    for_each_wing(whole, [&](Index face, Index /*from*/, Index /*to*/) { faces.add(face); });
  }
}

}  // namespace

void collapse_slivers(WingedEdges& edges, BooleanGeometry& geometry, const Context& context) {
  number_cut_faces(edges, geometry);
  weld(edges, geometry);
  while (geometry.face_numbers.size() > 0) split_edges(edges, geometry, context);
  IFCKERNEL_ASSERT(faces_are_closed(edges), "collapsing slivers opens no face");
}

void split_at_corners(WingedEdges& edges, std::span<const Index> faces, BooleanGeometry& geometry,
                      const Context& context) {
  geometry.face_numbers.restart(geometry.planes.size());
  for (const Index face : faces) geometry.face_numbers.add(face);
  while (geometry.face_numbers.size() > 0) split_edges(edges, geometry, context);
}

}  // namespace ifckernel::kernel
