// Writes an extrusion of lines and circular arcs down as plain data: a face for each segment, and two caps. Neighbours
// use the same edges, so it is closed by construction. It declines whatever sewing or projecting might change: a short
// segment, a vertex off its curve, a slanting arc.

#include "kernel/exact/prism_boundary.hpp"

#include <algorithm>

#include "kernel/math/transform.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/faces.hpp"

namespace ifckernel::kernel {
namespace {

using boundary::reversed;
using Loop = std::vector<boundary::OrientedEdge>;

/// Seen against `normal`, the regions' paths have them on their left, and `offset` leads to that side.
struct Prism {
  Transform base;
  Vec3 normal;
  Vec3 offset;
};

class PrismWriter {
 public:
  PrismWriter(const Prism& prism, const MaterialPtr& material) : prism_(prism), piece_{.material = material} {
    piece_.shells.emplace_back();
  }

  /// Returns false if a segment is not of the plain kind.
  bool add_wall(const Path& path) {
    const auto first_vertex = static_cast<Index>(piece_.vertices.size());
    const auto first_edge = static_cast<Index>(piece_.edges.size());
    const auto count = static_cast<Index>(path.size());
    // Each segment has two vertices at its start, and three edges: below, above and up from its start.
    for (const TrimmedCurve& segment : path) {
      piece_.vertices.push_back(prism_.base.point(segment.start));
      piece_.vertices.push_back(piece_.vertices.back() + prism_.offset);
    }
    Loop below;
    Loop above;
    for (Index i = 0; i < count; ++i) {
      const Index next = (i + 1) % count;
      const Index edge = first_edge + 3 * i;
      below.push_back({edge, true});
      above.push_back({edge + 1, true});
      const Loop bounds{{edge, true}, {first_edge + 3 * next + 2, true}, {edge + 1, false}, {edge + 2, false}};
      if (!add_side(path[i], first_vertex + 2 * i, first_vertex + 2 * next, bounds)) return false;
    }
    bottom_.push_back(reversed(std::move(below)));
    top_.push_back(std::move(above));
    return count > 0;
  }

  boundary::Piece finish() && {
    const Vec3& x_axis = prism_.base.x_axis;
    faces().push_back({boundary::Plane{frame(piece_.vertices[0], -prism_.normal, x_axis)}, true, std::move(bottom_)});
    faces().push_back({boundary::Plane{frame(piece_.vertices[1], prism_.normal, x_axis)}, true, std::move(top_)});
    return std::move(piece_);
  }

 private:
  boundary::Shell& faces() { return piece_.shells.front(); }

  void add_edges(Index start, Index end, boundary::Curve below, boundary::Curve above) {
    piece_.edges.push_back({start, end, std::move(below)});
    piece_.edges.push_back({start + 1, end + 1, std::move(above)});
    piece_.edges.push_back({start, start + 1, boundary::Line{{}, normalized(prism_.offset)}});
  }

  bool add_side(const TrimmedCurve& segment, Index start, Index end, const Loop& bounds) {
    const Vec3& from = piece_.vertices[start];
    const Vec3& to = piece_.vertices[end];
    const bool is_whole_circle = start == end && segment.curve;
    if (!is_whole_circle && !(distance(from, to) > tolerance::kWeld)) return false;
    if (!(distance(prism_.base.point(segment.end), to) <= tolerance::kPoint) ||
        std::abs(segment.start.z) > tolerance::kPoint)
      return false;
    if (segment.curve) return add_round_side(transformed(segment, prism_.base), start, end, bounds);
    const boundary::Line line{{}, normalized(to - from)};
    add_edges(start, end, line, line);
    faces().push_back({boundary::Plane{frame(from, normalized(cross(line.direction, prism_.offset)), line.direction)},
                       true,
                       {bounds}});
    return true;
  }

  bool add_round_side(const TrimmedCurve& arc, Index start, Index end, const Loop& bounds) {
    const Ellipse* circle = as_circle(arc);
    if (circle == nullptr || !(circle->x_radius > tolerance::kWeld) ||
        norm(rejection(prism_.offset, prism_.normal)) > tolerance::kPoint / 2)
      return false;
    const Vec3 from = piece_.vertices[start] - circle->centre;
    const Vec3 to = piece_.vertices[end] - circle->centre;
    const double miss = std::max(distance(piece_.vertices[start], evaluate(arc, 0).position),
                                 distance(piece_.vertices[end], evaluate(arc, 1).position));
    if (!(miss <= tolerance::kPoint / 2)) return false;

    const bool is_convex = (dot(cross(circle->x_axis, circle->y_axis), prism_.normal) > 0) == (arc.to > arc.from);
    const Transform below = frame(circle->centre, is_convex ? prism_.normal : -prism_.normal, from);
    add_edges(start, end, boundary::Circle{below, circle->x_radius},
              boundary::Circle{translation(prism_.offset) * below, circle->x_radius});
    // The face begins where its surface does, so it never crosses the seam.
    const boundary::Cylinder cylinder{frame(circle->centre, prism_.normal, is_convex ? from : to), circle->x_radius};
    faces().push_back({cylinder, is_convex, {is_convex ? bounds : reversed(bounds)}});
    return true;
  }

  const Prism& prism_;
  boundary::Piece piece_;
  std::vector<Loop> bottom_;
  std::vector<Loop> top_;
};

}  // namespace

std::optional<std::vector<boundary::Piece>> prism_boundary(const Extrusion& extrusion, const Transform& placement,
                                                           const MaterialPtr& material, const Context& context) {
  Prism prism{placement, normalized(cross(placement.x_axis, placement.y_axis)), placement.vector(extrusion.offset)};
  const double height = dot(prism.offset, prism.normal);
  if (!extrusion.profile.curves.empty() || !(std::abs(height) > tolerance::kWeld)) return std::nullopt;
  if (height < 0) {
    prism.base.origin += prism.offset;
    prism.offset = -prism.offset;
  }
  std::vector<boundary::Piece> pieces;
  for (const Region& region : extrusion.profile.regions) {
    context.checkpoint();
    PrismWriter writer(prism, material);
    const auto add_wall = [&](const Path& path) { return writer.add_wall(path); };
    if (!add_wall(region.outer) || !std::ranges::all_of(region.holes, add_wall)) return std::nullopt;
    pieces.push_back(std::move(writer).finish());
  }
  return pieces;
}

}  // namespace ifckernel::kernel
