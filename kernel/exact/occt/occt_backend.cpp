#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepTools.hxx>
#include <TopExp_Explorer.hxx>
#include <sstream>

#include "kernel/exact/backend_entry.hpp"
#include "kernel/exact/export/body_boundary.hpp"
#include "kernel/exact/export/boundary_geometry.hpp"
#include "kernel/exact/geometry/exact_geometry.hpp"
#include "kernel/exact/measure/exact_measures.hpp"
#include "kernel/exact/mesh/facet_exact.hpp"
#include "kernel/exact/mesh/facet_topology.hpp"
#include "kernel/exact/occt/occt_guard.hpp"
#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/exact/solid/exact_shape.hpp"
#include "kernel/exact/solid/exact_wire.hpp"

namespace ifckernel::kernel::exact {
namespace {

/// The solids, shells and loose faces of a copy, since meshing leaves its triangles on the faces.
ExactShape copied_pieces(const TopoDS_Shape& shape) {
  const TopoDS_Shape copy = BRepBuilderAPI_Copy(shape, false).Shape();
  ExactShape result;
  for (TopExp_Explorer solid(copy, TopAbs_SOLID); solid.More(); solid.Next()) result.pieces.push_back(solid.Current());
  std::vector<TopoDS_Shape> faces;
  for (TopExp_Explorer face(copy, TopAbs_FACE, TopAbs_SOLID); face.More(); face.Next()) faces.push_back(face.Current());
  if (!faces.empty()) result.pieces.push_back(gathered(faces));
  return result;
}

TopoDS_Shape scaled(const TopoDS_Shape& shape, double scale) {
  if (scale == 1) return shape;
  gp_Trsf scaling;
  scaling.SetScale(gp_Pnt(), scale);
  return BRepBuilderAPI_Transform(shape, scaling, true).Shape();
}

class OcctBackend final : public ExactBackend {
 public:
  Polyhedron facet(const Shape& shape, const MeshOptions& options, Context& context) const override {
    return facet_exact(shape, options, context);
  }

  Polyhedron facet(const TopoDS_Shape& shape, const MeshOptions& options, Context& context) const override {
    if (shape.IsNull()) return {};
    return facet_topology(guarded(0, [&] { return copied_pieces(shape); }), options, context);
  }

  std::optional<Measures> measure(const std::vector<PlacedBody>& bodies, Context& context) const override {
    return exact_measures(bodies, context);
  }

  bool build(const std::vector<PlacedBody>& bodies, TopoDS_Shape& shape, Context& context) const override {
    shape = make_exact(bodies, context);
    return !shape.IsNull();
  }

  std::vector<boundary::Piece> boundary_of(const Body& body, const Transform& placement,
                                           Context& context) const override {
    return body_boundary(body, placement, context);
  }

  OcctShape build(const Body& body, const Transform& placement, double scale, Context& context) const override {
    std::vector<TopoDS_Shape> pieces;
    for (const ExactPart& part : make_exact(body, placement, context)) {
      pieces.insert(pieces.end(), part.shape.pieces.begin(), part.shape.pieces.end());
    }
    if (pieces.empty()) return nullptr;
    // The kernel's tolerances are metres, so a shape is scaled only when it is done.
    return std::make_shared<const TopoDS_Shape>(guarded(0, [&] { return scaled(gathered(pieces), scale); }));
  }

  [[nodiscard]] boundary::Generatrix boundary_of(const TrimmedCurve& segment) const override {
    return guarded(0, [&] {
      const auto [curve, first, last] = exact_curve(segment);
      boundary::Generatrix result{to_boundary(curve, first, last)};
      if (!std::holds_alternative<boundary::SplineCurve>(result.curve)) result.trim = {first, last};
      return result;
    });
  }

  [[nodiscard]] OcctShape build(const Wires& wires, double scale) const override {
    std::vector<TopoDS_Shape> shapes;
    shapes.reserve(wires.size());
    for (const Wire& wire : wires) shapes.push_back(guarded(wire.item, [&] { return exact_wire(wire); }));
    return std::make_shared<const TopoDS_Shape>(guarded(0, [&] { return scaled(gathered(shapes), scale); }));
  }

  [[nodiscard]] OcctShape moved(const OcctShape& shape, const Transform& rigid) const override {
    return std::make_shared<const TopoDS_Shape>(guarded(0, [&] { return shape->Moved(to_trsf(rigid)); }));
  }

  [[nodiscard]] std::string brep_text(std::span<const std::vector<OcctShape>> groups) const override {
    std::vector<TopoDS_Shape> children;
    for (const std::vector<OcctShape>& group : groups) {
      std::vector<TopoDS_Shape> members;
      members.reserve(group.size());
      for (const OcctShape& member : group) members.push_back(*member);
      children.push_back(gathered(members));
    }
    std::ostringstream text;
    text << "DBRep_DrawableShape\n";
    guarded(0, [&] { BRepTools::Write(compound_of(children), text, false, false, TopTools_FormatVersion_VERSION_1); });
    return std::move(text).str();
  }
};

}  // namespace
}  // namespace ifckernel::kernel::exact

const ifckernel::kernel::ExactBackend* ifckernel_occt_backend() {
  // Never destroyed, as a host's threads may still be at work while the process exits.
  static const auto* const backend = new ifckernel::kernel::exact::OcctBackend;
  return backend;
}
