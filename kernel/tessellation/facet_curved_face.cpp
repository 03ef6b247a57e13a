// Meshes a curved face in its parameter plane: a constrained Delaunay triangulation of its loops, a grid of inner
// points spaced by the bending, and then a further point wherever a triangle's measured sag exceeds the deflection. No
// point is added on a loop, so neighbouring faces stay joined.

#include "kernel/tessellation/facet_curved_face.hpp"

#include <algorithm>

#include "kernel/polygon/delaunay.hpp"
#include "kernel/tolerances/faces.hpp"
#include "platform/assertion.hpp"

namespace ifckernel::kernel {
namespace {

// A new point keeps clear of each side of a loop by a fraction of that side's length.
constexpr double kGridClearance = 0.4;
constexpr double kRefinementClearance = 0.02;  // At first.
constexpr int kMostPasses = 24;

/// Within an acute triangle the surface can bulge a third more than over its sides, so the centre is probed as well
/// if a side has this fraction of the deflection.
constexpr double kCentreProbeFraction = 0.7;

struct Vertex {
  DomainNode node;
  DomainFrame::Sample on_surface;
};

/// Where a triangle is furthest from the surface.
struct GreatestSag {
  Vec2 at;
  double sag = 0;
  Vec2 within;  ///< The same, but for a triangle at a pole, which `at` may lie beside in the parameter plane.
};

class CurvedFaceMesher {
 public:
  CurvedFaceMesher(const FaceDomain& domain, const MeshTolerance& mesh_tolerance, const Context& context,
                   std::vector<Vec3>& points)
      : frame_(domain.chart), mesh_tolerance_(mesh_tolerance), context_(context), points_(points) {
    for (const DomainLoop& loop : domain.loops) {
      for (const DomainNode& node : loop) {
        vertices_.push_back({node, frame_.sample(node.at)});
        squared_gap_ = std::max(squared_gap_, squared_norm(vertices_.back().on_surface.position - points[node.point]));
        low_ = {std::min(low_.x, node.at.x), std::min(low_.y, node.at.y)};
        high_ = {std::max(high_.x, node.at.x), std::max(high_.y, node.at.y)};
      }
      loop_starts_.push_back(static_cast<Index>(vertices_.size()));
    }
  }

  [[nodiscard]] double gap() const { return std::sqrt(squared_gap_); }

  /// Returns false if the loops cross badly, or the face cannot be made fine enough.
  bool triangulate(std::vector<Triangle>& triangles) {
    if (!(high_.x > low_.x && high_.y > low_.y && std::isfinite(norm(high_ - low_)))) return false;
    const std::vector<double> columns = frame_.grid_lines(true, low_, high_, mesh_tolerance_.finer(2), context_);
    const std::vector<double> rows = frame_.grid_lines(false, low_, high_, mesh_tolerance_.finer(2), context_);
    enforce_limit("triangles", context_.limits().triangles, 2.0 * static_cast<double>(columns.size() * rows.size()));
    // The plane is scaled to steps of that grid, so that a well-shaped triangle in it suits the bending in both
    // directions. A straight direction is squeezed further, so that triangles run along it.
    const auto per_step = [](const std::vector<double>& lines, std::size_t others) {
      constexpr double kSqueeze = 0.1;
      return (lines.size() == 2 && others > 2 ? kSqueeze : static_cast<double>(lines.size() - 1)) /
             (lines.back() - lines[0]);
    };
    scale_ = {per_step(columns, rows.size()), per_step(rows, columns.size())};

    std::vector<Vec2> outline;
    outline.reserve(vertices_.size());
    for (const Vertex& vertex : vertices_) outline.push_back(scaled(vertex.node.at));
    Delaunay delaunay(outline, loop_starts_);
    if (delaunay.detour() > 1) {
      context_.debug(0, "The loops of a curved face cross in its parameter plane, over an area of {:.3g} grid cells.",
                     delaunay.detour());
      return false;
    }
    vertices_.resize(vertices_.size() + 3);  // The triangulation numbers the corners of its enclosing triangle next.

    Index neighbour = 0;
    for (std::size_t row = 1; row + 1 < rows.size(); ++row) {
      context_.checkpoint();
      for (std::size_t i = 1; i + 1 < columns.size(); ++i) {
        // Back and forth, so that each point is next to the one before it.
        const std::size_t column = row % 2 == 0 ? columns.size() - 1 - i : i;
        if (add_vertex(delaunay, {columns[column], rows[row]}, neighbour, kGridClearance))
          neighbour = static_cast<Index>(vertices_.size() - 1);
      }
    }
    if (!refine(delaunay)) return false;
    delaunay.collect(triangles);
    return true;
  }

  [[nodiscard]] const Vertex& vertex(Index index) const { return vertices_[index]; }

 private:
  [[nodiscard]] Vec2 scaled(const Vec2& at) const { return {(at.x - low_.x) * scale_.x, (at.y - low_.y) * scale_.y}; }

  bool add_vertex(Delaunay& delaunay, const Vec2& at, Index neighbour, double clearance) {
    const Index added = delaunay.add_inner_point(scaled(at), neighbour, clearance);
    if (added == kNoIndex) return false;
    IFCKERNEL_ASSERT(added == vertices_.size(), "a face's vertices are numbered as in its triangulation");
    vertices_.push_back({{at, static_cast<Index>(points_.size())}, frame_.sample(at)});
    points_.push_back(vertices_.back().on_surface.position);
    return true;
  }

  /// Measures at the mean of some vertices. On a pole x means nothing, so the others alone decide it.
  void probe(std::initializer_list<const Vertex*> among, GreatestSag& worst) const {
    Vec2 sum;
    Vec2 plain_sum;
    Vec3 flat;
    Vec3 normal;
    double off_pole = 0;
    for (const Vertex* vertex : among) {
      sum = sum + Vec2{vertex->node.on_pole ? 0 : vertex->node.at.x, vertex->node.at.y};
      plain_sum = plain_sum + vertex->node.at;
      off_pole += vertex->node.on_pole ? 0 : 1;
      flat += vertex->on_surface.position;
      normal += vertex->on_surface.normal;
    }
    if (off_pole == 0) return;
    const auto count = static_cast<double>(among.size());
    const Vec2 at{sum.x / off_pole, sum.y / count};
    const Vec3 offset = frame_.position(at) - flat / count;
    // Along the normal, since parameters may run unevenly; but opposite normals tell nothing.
    const double sag = norm(normal) > count / 2 ? std::abs(dot(offset, normal)) / norm(normal) : norm(offset);
    if (sag > worst.sag) worst = {at, sag, {plain_sum.x / count, at.y}};
  }

  [[nodiscard]] GreatestSag greatest_sag(const Delaunay& delaunay, Index triangle) const {
    const auto at = [&](Index edge) { return &vertices_[delaunay.origin(edge)]; };
    const Index first = 3 * triangle;
    GreatestSag worst;
    for (Index edge = first; edge < first + 3; ++edge) {
      if (!delaunay.is_boundary(edge)) probe({at(edge), at(Delaunay::next(edge))}, worst);
    }
    if (worst.sag > mesh_tolerance_.deflection * kCentreProbeFraction || worst.sag == 0)
      probe({at(first), at(first + 1), at(first + 2)}, worst);
    return worst;
  }

  bool refine(Delaunay& delaunay) {
    double clearance = kRefinementClearance;
    const double allowed = mesh_tolerance_.deflection * (1 + tolerance::kDeflectionSlack);
    std::vector<Triangle> passed;
    for (int pass = 0; pass < kMostPasses; ++pass) {
      context_.checkpoint();
      enforce_limit("triangles", context_.limits().triangles, delaunay.triangle_count());
      passed.resize(delaunay.triangle_count());
      bool changed = false;
      double left_over = 0;
      for (Index triangle = 0; triangle < passed.size(); ++triangle) {
        const Triangle corners{delaunay.origin(3 * triangle), delaunay.origin(3 * triangle + 1),
                               delaunay.origin(3 * triangle + 2)};
        if (delaunay.winding(triangle) <= 0 || passed[triangle] == corners) continue;
        const GreatestSag worst = greatest_sag(delaunay, triangle);
        if (worst.sag <= allowed) {
          passed[triangle] = corners;
        } else if (add_vertex(delaunay, worst.at, corners[0], clearance) ||
                   (worst.within.x != worst.at.x && add_vertex(delaunay, worst.within, corners[0], clearance))) {
          changed = true;
        } else {
          left_over = std::max(left_over, worst.sag);
        }
      }
      if (changed) continue;
      // Close to an edge, the edge's own sag and its distance from the surface remain.
      if (left_over <= 2 * allowed + gap()) return true;
      clearance /= 4;  // The surface bends too near a long edge for a point to get in.
    }
    context_.debug(0, "A curved face still exceeds the deflection of {:.3g} m after {} passes of refinement.",
                   mesh_tolerance_.deflection, kMostPasses);
    return false;
  }

  const DomainFrame& frame_;
  MeshTolerance mesh_tolerance_;
  const Context& context_;
  std::vector<Vec3>& points_;
  std::vector<Vertex> vertices_;  ///< Numbered as in the triangulation.
  std::vector<Index> loop_starts_{0};
  Vec2 low_{Box::kFar, Box::kFar};
  Vec2 high_{-Box::kFar, -Box::kFar};
  Vec2 scale_;
  double squared_gap_ = 0;  ///< Between a node of a loop and its place on the surface.
};

}  // namespace

std::optional<double> facet_curved_face(const FaceDomain& domain, bool same_sense, const MeshTolerance& mesh_tolerance,
                                        const Context& context, Polyhedron& target) {
  CurvedFaceMesher mesher(domain, mesh_tolerance, context, target.points);
  std::vector<Triangle> triangles;
  if (mesher.gap() > tolerance::kUnmeshableEdgeGap) {
    context.debug(0, "An edge lies {:.3g} m off its face's surface, which is too far for direct meshing.",
                  mesher.gap());
    return std::nullopt;
  }
  if (!mesher.triangulate(triangles)) return std::nullopt;

  target.normals.resize(target.corner_count());
  for (Triangle& triangle : triangles) {
    const auto point = [&](std::size_t k) { return mesher.vertex(triangle[k]).node.point; };
    if (point(0) == point(1) || point(1) == point(2) || point(2) == point(0)) continue;
    if (!same_sense) std::swap(triangle[1], triangle[2]);
    for (const Index corner : triangle) {
      const Vertex& vertex = mesher.vertex(corner);
      target.corners.push_back(vertex.node.point);
      target.normals.push_back(to_normal(same_sense ? vertex.on_surface.normal : -vertex.on_surface.normal));
    }
    target.end_loop();
    target.end_face();
  }
  return mesher.gap();
}

}  // namespace ifckernel::kernel
