#include "kernel/exact/solid/exact_wire.hpp"

#include <BRep_Builder.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include "kernel/exact/geometry/exact_geometry.hpp"
#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel::exact {

TopoDS_Shape exact_wire(const Wire& wire) {
  const BRep_Builder builder;
  const auto vertex_at = [&](const Vec3& point) {
    TopoDS_Vertex vertex;
    builder.MakeVertex(vertex, to_pnt(point), tolerance::kPoint);
    return vertex;
  };
  const TopoDS_Vertex start = vertex_at(wire.start);
  if (wire.path.empty()) return start;

  TopoDS_Wire result;
  builder.MakeWire(result);
  result.Closed(is_closed(wire.path));
  TopoDS_Vertex from = start;
  for (const TrimmedCurve& segment : wire.path) {
    const TopoDS_Vertex to = result.Closed() && &segment == &wire.path.back() ? start : vertex_at(segment.end);
    const auto [curve, first, last] = exact_curve(segment);
    TopoDS_Edge edge;
    builder.MakeEdge(edge, curve, tolerance::kPoint);
    builder.Add(edge, from.Oriented(TopAbs_FORWARD));
    builder.Add(edge, to.Oriented(TopAbs_REVERSED));
    builder.Range(edge, first, last);
    builder.UpdateVertex(from, tolerance::kPoint + distance(to_vec(curve->Value(first)), segment.start));
    builder.UpdateVertex(to, tolerance::kPoint + distance(to_vec(curve->Value(last)), segment.end));
    builder.Add(result, edge);
    from = to;
  }
  return result;
}

}  // namespace ifckernel::kernel::exact
