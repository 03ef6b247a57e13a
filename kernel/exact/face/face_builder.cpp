// Makes Open CASCADE topology from laid-out faces, by index and without any search. Each vertex and each piece of an
// edge is made once, and its tolerance grows to cover the measured gap to every curve and surface that meets there. A
// vertex's tolerance is thus never less than its edges'.

#include "kernel/exact/face/face_builder.hpp"

#include <BRep_Tool.hxx>
#include <TopoDS_Wire.hxx>
#include <algorithm>

#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/exact_shapes.hpp"

namespace ifckernel::kernel::exact {
namespace {

double tolerance_for(double gap) { return std::max(tolerance::kPoint, tolerance::kDeviationMargin * gap); }

Handle(Geom2d_Curve) placed_pcurve(const Coedge& coedge) {
  if (coedge.shift == Vec2{}) return coedge.pcurve;
  return Handle(Geom2d_Curve)::DownCast(coedge.pcurve->Translated(gp_Vec2d(coedge.shift.x, coedge.shift.y)));
}

}  // namespace

FaceBuilder::FaceBuilder(Wireframe& wireframe)
    : wireframe_(wireframe), vertices_(wireframe.points().size()), pieces_(wireframe.edge_count()) {}

const TopoDS_Vertex& FaceBuilder::vertex(Index index) {
  if (vertices_[index].IsNull())
    builder_.MakeVertex(vertices_[index], to_pnt(wireframe_.points()[index]), tolerance::kPoint);
  return vertices_[index];
}

void FaceBuilder::cover_gap(Index index, double gap) {
  widest_gap_ = std::max(widest_gap_, gap);
  builder_.UpdateVertex(vertex(index), tolerance_for(gap));
}

const TopoDS_Edge& FaceBuilder::piece(Index edge, std::size_t index) {
  const WireEdge& wire = wireframe_.edge(edge);
  pieces_[edge].resize(wire.vertices.size() - 1);
  TopoDS_Edge& result = pieces_[edge][index];
  if (!result.IsNull()) return result;
  const EdgeVertex& first = wire.vertices[index];
  const EdgeVertex& last = wire.vertices[index + 1];
  if (wire.curve) {
    builder_.MakeEdge(result, wire.curve, tolerance::kPoint);
    for (const auto& [t, end] : {first, last})
      cover_gap(end, distance(to_vec(wire.curve->Value(t)), wireframe_.points()[end]));
  } else {
    builder_.MakeEdge(result);
    builder_.Degenerated(result, true);
  }
  builder_.Add(result, vertex(first.vertex));
  builder_.Add(result, vertex(last.vertex).Reversed());
  builder_.Range(result, first.t, last.t);
  return result;
}

void FaceBuilder::add_coedge(TopoDS_Wire& wire, const TopoDS_Face& face, const FaceLayout& layout,
                             const Coedge& coedge) {
  const std::vector<EdgeVertex>& on_edge = wireframe_.edge(coedge.edge).vertices;
  const auto [low, high] = std::minmax(coedge.start().t, coedge.end().t);
  const auto first = static_cast<std::size_t>(std::ranges::find(on_edge, low, &EdgeVertex::t) - on_edge.begin());
  const auto last = static_cast<std::size_t>(std::ranges::find(on_edge, high, &EdgeVertex::t) - on_edge.begin());
  for (std::size_t step = 0; step < last - first; ++step) {
    const std::size_t index = coedge.forward() ? first + step : last - 1 - step;
    const TopoDS_Edge& edge = piece(coedge.edge, index);
    const double deviation = coedge.deviation;
    if (coedge.pcurve) {
      double from = 0;
      double to = 0;
      const Handle(Geom2d_Curve) pcurve = placed_pcurve(coedge);
      const Handle(Geom2d_Curve) other_side = BRep_Tool::CurveOnSurface(edge, face, from, to);
      if (other_side) {
        // A seam has two parameter curves on its face, the forward one first.
        builder_.UpdateEdge(edge, coedge.forward() ? pcurve : other_side, coedge.forward() ? other_side : pcurve, face,
                            0);
      } else {
        builder_.UpdateEdge(edge, pcurve, face, 0);
      }
      builder_.Range(edge, on_edge[index].t, on_edge[index + 1].t);
    }
    for (const auto& [t, end] : {on_edge[index], on_edge[index + 1]}) {
      double gap = 0;
      const Vec3& point = wireframe_.points()[end];
      if (coedge.pcurve) {
        const Vec2 uv = coedge.at(t);
        gap = distance(to_vec(layout.surface->Value(uv.x, uv.y)), point);
      } else if (deviation > tolerance::kNegligibleDeviation) {
        gap = deviation + distance(to_vec(wireframe_.edge(coedge.edge).curve->Value(t)), point);
      }
      cover_gap(end, std::max(gap, deviation));
    }
    builder_.UpdateEdge(edge, tolerance_for(coedge.deviation));
    builder_.Add(wire, edge.Oriented(coedge.forward() ? TopAbs_FORWARD : TopAbs_REVERSED));
  }
}

TopoDS_Face FaceBuilder::build(const FaceLayout& layout) {
  TopoDS_Face face;
  builder_.MakeFace(face, layout.surface, tolerance::kPoint);
  for (const UvLoop& loop : layout.loops) {
    TopoDS_Wire wire;
    builder_.MakeWire(wire);
    for (const Coedge& coedge : loop) add_coedge(wire, face, layout, coedge);
    wire.Closed(true);
    builder_.Add(face, wire);
  }
  if (layout.reversed) face.Reverse();
  return face;
}

}  // namespace ifckernel::kernel::exact
