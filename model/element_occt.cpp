#include <BRepBuilderAPI_Copy.hxx>
#include <TopExp_Explorer.hxx>

#include "ifckernel/occt.hpp"
#include "kernel/exact/mesh/facet_topology.hpp"
#include "kernel/exact/occt/occt_guard.hpp"
#include "kernel/tessellation/mesh_body.hpp"
#include "model/element_geometry.hpp"

namespace ifckernel {
namespace {

/// The solids, shells and loose faces of a copy, since meshing leaves its triangles on the faces.
kernel::ExactShape copied_pieces(const TopoDS_Shape& shape) {
  const TopoDS_Shape copy = BRepBuilderAPI_Copy(shape, false).Shape();
  kernel::ExactShape result;
  for (TopExp_Explorer solid(copy, TopAbs_SOLID); solid.More(); solid.Next()) result.pieces.push_back(solid.Current());
  std::vector<TopoDS_Shape> faces;
  for (TopExp_Explorer face(copy, TopAbs_FACE, TopAbs_SOLID); face.More(); face.Next()) faces.push_back(face.Current());
  if (!faces.empty()) result.pieces.push_back(kernel::gathered(faces));
  return result;
}

}  // namespace

Result<TopoDS_Shape> to_occt(const Element& element) {
  Result<TopoDS_Shape> result;
  kernel::Context context(converters::limits_of(element));
  context.attempt(0, [&] {
    const TopoDS_Shape shape = kernel::make_exact(converters::describe(element, context), context);
    if (!shape.IsNull()) result.value = shape;
  });
  result.diagnostics = converters::to_diagnostics(element, context.findings());
  return result;
}

Result<Mesh> tessellate(const TopoDS_Shape& shape, const MeshOptions& options) {
  Result<Mesh> result;
  kernel::Context context;
  context.attempt(0, [&] {
    if (const bool usable = options.deflection > 0 && options.angle > 0; !usable) {
      throw kernel::Fault(codes::kInvalidOption, 0, "The deflection and the angle must be positive.");
    }
    if (shape.IsNull()) return;
    const kernel::ExactShape pieces = kernel::exact::guarded(0, [&] { return copied_pieces(shape); });
    const kernel::Polyhedron facets = kernel::facet_topology(pieces, options, context);
    if (facets.face_count() > 0) result.value = kernel::to_mesh(facets);
  });
  for (const kernel::Finding& finding : context.findings()) {
    result.diagnostics.push_back(
        {.code = finding.code.string(), .severity = finding.severity, .message = finding.message});
  }
  return result;
}

}  // namespace ifckernel
