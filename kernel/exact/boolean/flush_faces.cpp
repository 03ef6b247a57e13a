#include "kernel/exact/boolean/flush_faces.hpp"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>

#include "kernel/exact/occt/attempt_log.hpp"
#include "kernel/exact/occt/occt_guard.hpp"
#include "kernel/exact/occt/occt_versions.hpp"
#include "kernel/exact/solid/solids.hpp"
#include "kernel/tolerances/booleans.hpp"

namespace ifckernel::kernel::exact {
namespace {

/// Open CASCADE changes the edges of what it merges, even if it then fails.
ExactShape copy_of(const ExactShape& shape) {
  BRepBuilderAPI_Copy copier(shape.pieces.front());
  ExactShape copy{{copier.Shape()}, {}};
  for (TopExp_Explorer face(shape.pieces.front(), TopAbs_FACE); face.More(); face.Next())
    copy.set_material(copier.ModifiedShape(face.Current()), shape.material_of(face.Current()));
  return copy;
}

ExactShape merged(const ExactShape& shape) {
  const TopoDS_Shape& solid = shape.pieces.front();
  ShapeUpgrade_UnifySameDomain unifier(solid);
  ShapeAncestors faces_of_edges;
  TopExp::MapShapesAndAncestors(solid, TopAbs_EDGE, TopAbs_FACE, faces_of_edges);
  for (int i = 1; i <= faces_of_edges.Extent(); ++i) {
    const ShapeList& faces = faces_of_edges(i);
    if (fingerprint(shape.material_of(faces.First())) != fingerprint(shape.material_of(faces.Last())))
      unifier.KeepShape(faces_of_edges.FindKey(i));
  }
  unifier.Build();
  ExactShape result{{unifier.Shape()}, {}};
  for (TopExp_Explorer face(solid, TopAbs_FACE); face.More(); face.Next()) {
    const MaterialPtr material = shape.material_of(face.Current());
    const ShapeList& heirs = unifier.History()->Modified(face.Current());
    for (const TopoDS_Shape& heir : heirs) result.set_material(heir, material);
    if (heirs.IsEmpty() && !unifier.History()->IsRemoved(face.Current())) result.set_material(face.Current(), material);
  }
  return result;
}

}  // namespace

ExactShape merge_flush_faces(ExactShape shape, const Context& context) {
  try {
    ExactShape result = merged(copy_of(shape));
    const TopoDS_Shape& solid = result.pieces.front();
    const double volume = signed_volume(shape.pieces.front());
    if (is_solid(solid) && BRepCheck_Analyzer(solid).IsValid() &&
        std::abs(signed_volume(solid) - volume) <= tolerance::kQuadratureFraction * volume)
      return result;
    context.debug(0, "Merging the flush faces of a union spoiled it, so they stay apart.");
  } catch (const Standard_Failure& failure) {
    context.debug(0, "The flush faces of a union stay apart. {}", describe(failure));
  }
  return shape;
}

}  // namespace ifckernel::kernel::exact
