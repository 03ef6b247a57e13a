#pragma once

#include <BRep_Builder.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>
#include <vector>

#include "kernel/exact/face/face_layout.hpp"

namespace ifckernel::kernel::exact {

/// Makes Open CASCADE faces that share their edges and vertices, each with the least tolerance that covers what
/// meets there. All faces must have been laid out before, as that may cut edges.
class FaceBuilder {
 public:
  explicit FaceBuilder(Wireframe& wireframe);

  TopoDS_Face build(const FaceLayout& layout);

  /// The widest gap between a vertex, an edge and a surface that belong together.
  [[nodiscard]] double widest_gap() const { return widest_gap_; }

 private:
  const TopoDS_Edge& piece(Index edge, std::size_t index);
  const TopoDS_Vertex& vertex(Index index);
  void cover_gap(Index index, double gap);
  void add_coedge(TopoDS_Wire& wire, const TopoDS_Face& face, const FaceLayout& layout, const Coedge& coedge);

  Wireframe& wireframe_;
  BRep_Builder builder_;
  std::vector<TopoDS_Vertex> vertices_;
  std::vector<std::vector<TopoDS_Edge>> pieces_;  ///< For each edge, from each of its vertices to the next.
  double widest_gap_ = 0;
};

}  // namespace ifckernel::kernel::exact
