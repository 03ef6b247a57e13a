// Converts between plane-faced solids and polyhedra, by index in both directions, so that the polyhedral boolean can
// work on exact shapes.

#include "kernel/exact/boolean/flat_solid.hpp"

#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <algorithm>

#include "kernel/exact/occt/attempt_log.hpp"
#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/exact/solid/exact_polyhedron.hpp"
#include "kernel/exact/solid/solids.hpp"
#include "kernel/repair/cracks.hpp"
#include "kernel/repair/heal_faces.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel::exact {
namespace {

Handle(Geom_Plane) plane_of(const TopoDS_Shape& face) {
  return Handle(Geom_Plane)::DownCast(BRep_Tool::Surface(TopoDS::Face(face)));
}

bool is_straight(const TopoDS_Edge& edge) {
  double first = 0;
  double last = 0;
  return !Handle(Geom_Line)::DownCast(BRep_Tool::Curve(edge, first, last)).IsNull();
}

}  // namespace

std::optional<Polyhedron> as_polyhedron(const TopoDS_Shape& solid, const ExactShape& owner) {
  Polyhedron result;
  TopTools_IndexedMapOfShape vertices;
  for (TopExp_Explorer face(solid, TopAbs_FACE); face.More(); face.Next()) {
    if (!plane_of(face.Current())) return std::nullopt;
    const TopoDS_Face forward = TopoDS::Face(face.Current().Oriented(TopAbs_FORWARD));
    for (TopExp_Explorer wire(forward, TopAbs_WIRE); wire.More(); wire.Next()) {
      for (BRepTools_WireExplorer edge(TopoDS::Wire(wire.Current()), forward); edge.More(); edge.Next()) {
        if (!is_straight(edge.Current())) return std::nullopt;
        result.corners.push_back(static_cast<Index>(vertices.Add(edge.CurrentVertex()) - 1));
      }
      result.end_loop();
    }
    result.end_face();
    if (face.Current().Orientation() == TopAbs_REVERSED) reverse_face(result, result.face_count() - 1);
    const MaterialPtr material = owner.material_of(face.Current());
    result.face_materials.push_back(material ? static_cast<Index>(result.materials.size()) : kNoIndex);
    if (material) result.materials.push_back(material);
  }
  for (int i = 1; i <= vertices.Extent(); ++i)
    result.points.push_back(to_vec(BRep_Tool::Pnt(TopoDS::Vertex(vertices(i)))));
  split_warped_faces(result, tolerance::kPlanarity);
  drop_collapsed_corners(result);
  return result;
}

/// What healing finds in the result of a boolean is no fault of the file, but for faces that had to be split.
ExactShape as_exact(const Polyhedron& polyhedron, Context& context) {
  if (polyhedron.face_count() == 0) return {};
  Context own = context.branch();
  ExactShape result = exact_polyhedron(polyhedron, {}, own);
  log_unreported(own, "making solids of a polyhedron in a boolean");
  for (const Finding& finding : own.findings()) {
    if (finding.code == codes::kCrossingBounds) context.report(finding);
  }
  return result;
}

}  // namespace ifckernel::kernel::exact
