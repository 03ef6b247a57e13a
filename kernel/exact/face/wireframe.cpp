#include "kernel/exact/face/wireframe.hpp"

#include <algorithm>

#include "kernel/exact/geometry/exact_geometry.hpp"
#include "kernel/exact/occt/occt_types.hpp"

namespace ifckernel::kernel::exact {

Wireframe::Wireframe(const Brep& brep) : brep_(brep), points_(brep.vertices), edges_(brep.edges.size()) {}

const WireEdge& Wireframe::edge(Index index) {
  WireEdge& result = edges_[index];
  if (result.vertices.empty()) {
    const BrepEdge& described = brep_.edges[index];
    const ExactCurve exact = exact_curve(described.segment);
    result = {exact.curve, {{exact.first, described.start}, {exact.last, described.end}}};
  }
  return result;
}

Index Wireframe::add_vertex(const Vec3& point) {
  points_.push_back(point);
  return static_cast<Index>(points_.size() - 1);
}

Index Wireframe::add_edge(const Handle(Geom_Curve) & curve, const EdgeVertex& first, const EdgeVertex& last) {
  edges_.push_back({curve, {first, last}});
  return edge_count() - 1;
}

Index Wireframe::cut(Index index, double t) {
  WireEdge& target = edges_[index];
  const auto next = std::ranges::lower_bound(target.vertices, t, {}, &EdgeVertex::t);
  if (next != target.vertices.end() && next->t == t) return next->vertex;
  const Index vertex = target.curve ? add_vertex(to_vec(target.curve->Value(t))) : target.vertices.front().vertex;
  target.vertices.insert(next, {t, vertex});
  return vertex;
}

}  // namespace ifckernel::kernel::exact
