// Nests closed shells into solids. From the largest volume down, a shell is a cavity of the first solid that contains
// one of its vertices, or else a solid of its own. repair/shells nests polyhedra apart from this: it has no curved
// faces to classify a point against, and no shell there is marked as a cavity by the file.

#include "kernel/exact/solid/solids.hpp"

#include <BRepBndLib.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <algorithm>

#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/exact/solid/shell_orientation.hpp"
#include "kernel/math/box.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel::exact {
namespace {

struct MeasuredShell {
  ClosedShell source;
  double volume = 0;
  Box box;
  TopoDS_Shape solid;  ///< Null unless it is an outer shell.
};

/// The shell with each face reversed, so that the shell itself stays forward.
TopoDS_Shell with_reversed_faces(const TopoDS_Shell& shell) {
  const BRep_Builder builder;
  TopoDS_Shell result;
  builder.MakeShell(result);
  for (TopoDS_Iterator face(shell); face.More(); face.Next()) builder.Add(result, face.Value().Reversed());
  result.Closed(true);
  return result;
}

bool is_cavity_of(const MeasuredShell& inner, const MeasuredShell& outer) {
  if (outer.solid.IsNull() || !overlap(inner.box, outer.box)) return false;
  if (!inner.source.meant_as_cavity && (inner.volume < 0) == (outer.volume < 0)) return false;
  BRepClass3d_SolidClassifier classifier(outer.solid);
  for (TopExp_Explorer vertex(inner.source.shell, TopAbs_VERTEX); vertex.More(); vertex.Next()) {
    classifier.Perform(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current())), tolerance::kPoint);
    if (classifier.State() != TopAbs_ON) return classifier.State() == TopAbs_IN;
  }
  return false;
}

}  // namespace

double signed_volume(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::VolumeProperties(shape, properties);
  return properties.Mass();
}

Box bounds(const TopoDS_Shape& shape) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box, false);
  return box.IsVoid() ? Box{} : Box{to_vec(box.CornerMin()), to_vec(box.CornerMax())};
}

TopoDS_Shape solid_of(const TopoDS_Shell& shell) {
  const BRep_Builder builder;
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  builder.Add(solid, shell);
  return solid;
}

Solids make_solids(const std::vector<ClosedShell>& shells, const Context& context) {
  std::vector<MeasuredShell> all;
  all.reserve(shells.size());
  for (const ClosedShell& closed : shells) {
    context.checkpoint();
    // Of a lone shell, only the sign counts.
    const std::optional<double> rough = shells.size() == 1 ? rough_volume(closed.shell) : std::nullopt;
    all.push_back(
        {closed, rough ? *rough : signed_volume(closed.shell), shells.size() > 1 ? bounds(closed.shell) : Box{}, {}});
  }
  std::ranges::stable_sort(all, {}, [](const MeasuredShell& measured) { return -std::abs(measured.volume); });

  Solids result;
  for (auto inner = all.begin(); inner != all.end(); ++inner) {
    context.checkpoint();
    const TopoDS_Shell& shell = inner->source.shell;
    const auto outer =
        std::find_if(all.begin(), inner, [&](const MeasuredShell& other) { return is_cavity_of(*inner, other); });
    if (outer != inner) {
      BRep_Builder().Add(outer->solid, inner->volume < 0 ? shell : with_reversed_faces(shell));
    } else if (inner->source.meant_as_cavity) {
      result.pieces.push_back(shell);
    } else {
      inner->solid = solid_of(inner->volume < 0 ? with_reversed_faces(shell) : shell);
      result.reversed = result.reversed || inner->volume < 0;
      result.pieces.push_back(inner->solid);
    }
  }
  return result;
}

}  // namespace ifckernel::kernel::exact
