// Gives a face that is bounded by bare curves its vertices and edges. Where the boundary of a closed surface runs along
// a seam once each way, both uses get the same edge, so that the face is closed there.

#include "converters/topology/sheet.hpp"

#include <algorithm>
#include <utility>

#include "converters/topology/shells.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

using kernel::Index;

/// The vertex at a point: one of the first `searched`, or a new one.
Index vertex_at(kernel::Brep& brep, const Vec3& point, std::size_t searched) {
  const auto is_there = [&](const Vec3& vertex) { return distance(vertex, point) <= tolerance::kPoint; };
  const auto last = brep.vertices.begin() + std::min(searched, brep.vertices.size());
  if (const auto found = std::find_if(brep.vertices.begin(), last, is_there); found != last)
    return found - brep.vertices.begin();
  brep.vertices.push_back(point);
  return brep.vertices.size() - 1;
}

/// The edge along a segment. A seam, which the boundary runs along once each way, is one edge.
kernel::EdgeUse edge_along(kernel::Brep& brep, Index start, Index end, kernel::TrimmedCurve segment,
                           std::size_t searched) {
  for (Index i = 0; i < std::min(searched, brep.edges.size()); ++i) {
    const kernel::BrepEdge& edge = brep.edges[i];
    if (edge.start != end || edge.end != start) continue;
    if (distance(evaluate(edge.segment, 0.75).position, evaluate(segment, 0.25).position) <= tolerance::kSeamMatch)
      return {i, false};
  }
  segment.start = brep.vertices[start];
  segment.end = brep.vertices[end];
  brep.edges.push_back({start, end, std::move(segment)});
  return {static_cast<Index>(brep.edges.size() - 1), true};
}

}  // namespace

kernel::Shape::Node make_sheet(kernel::SurfacePtr surface, const std::vector<kernel::Path>& boundaries) {
  // Only a curved surface has seams. A boundary with one has few edges, so a bounded search finds it.
  constexpr std::size_t kMostSearched = 64;
  const bool is_plane = std::holds_alternative<kernel::Plane>(*surface);
  const std::size_t searched = is_plane ? 0 : kMostSearched;
  kernel::Brep brep{.solid = false};
  kernel::BrepFace face{std::move(surface)};
  for (const kernel::Path& path : boundaries) {
    if (path.empty()) continue;
    kernel::BrepLoop& loop = face.loops.emplace_back(kernel::BrepLoop{.outer = face.loops.empty()});
    const Index first = vertex_at(brep, path.front().start, searched);
    Index start = first;
    for (const kernel::TrimmedCurve& segment : path) {
      const Index end = &segment == &path.back() ? first : vertex_at(brep, segment.end, searched);
      loop.edges.push_back(edge_along(brep, std::exchange(start, end), end, segment, searched));
    }
  }
  brep.shells.push_back({std::move(face)});
  const auto is_curved = [](const kernel::BrepEdge& edge) { return edge.segment.curve != nullptr; };
  if (is_plane && std::ranges::none_of(brep.edges, is_curved)) return to_polyhedron(brep);
  return brep;
}

}  // namespace ifckernel::converters
