#pragma once

#include <Geom_Curve.hxx>
#include <vector>

#include "kernel/shape/brep.hpp"

namespace ifckernel::kernel::exact {

/// A vertex on an edge.
struct EdgeVertex {
  double t = 0;
  Index vertex = 0;
};

struct WireEdge {
  Handle(Geom_Curve) curve;          ///< Null along a pole.
  std::vector<EdgeVertex> vertices;  ///< Its two ends and the cuts between them, ascending.
};

/// The vertices and edges of a B-rep while its faces are laid out. Faces add seams and pole edges, and cut edges
/// where a seam meets them. A cut keeps the edge's parameters, so faces laid out earlier stay right.
class Wireframe {
 public:
  explicit Wireframe(const Brep& brep);

  /// The B-rep's edges keep their indices. Throws if the edge's curve cannot be built.
  const WireEdge& edge(Index index);

  [[nodiscard]] Index edge_count() const { return static_cast<Index>(edges_.size()); }
  [[nodiscard]] const std::vector<Vec3>& points() const { return points_; }

  Index add_vertex(const Vec3& point);
  Index add_edge(const Handle(Geom_Curve) & curve, const EdgeVertex& first, const EdgeVertex& last);

  /// The vertex at `t`, which is added if there is none.
  Index cut(Index index, double t);

 private:
  const Brep& brep_;
  std::vector<Vec3> points_;
  std::vector<WireEdge> edges_;
};

}  // namespace ifckernel::kernel::exact
