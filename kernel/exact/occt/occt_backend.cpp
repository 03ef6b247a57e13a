#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepTools.hxx>
#include <TopExp_Explorer.hxx>
#include <sstream>

#include <BRep_Builder.hxx>
#include <TopoDS_Shell.hxx>
#include "kernel/exact/backend_entry.hpp"
#include "kernel/exact/export/boundary_geometry.hpp"
#include "kernel/exact/export/boundary_topology.hpp"
#include "kernel/exact/geometry/exact_geometry.hpp"
#include "kernel/exact/measure/exact_box.hpp"
#include "kernel/exact/measure/exact_measures.hpp"
#include "kernel/exact/mesh/facet_exact.hpp"
#include "kernel/exact/mesh/facet_topology.hpp"
#include "kernel/exact/occt/occt_guard.hpp"
#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/exact/solid/exact_polyhedron.hpp"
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

/// Each use of a located edge or vertex gets one of its own, and loose faces get a shell each.
ExactShape separate_pieces(const TopoDS_Shape& shape) {
  const TopoDS_Shape copy = BRepBuilderAPI_Transform(shape, gp_Trsf(), true).Shape();
  ExactShape result;
  for (const auto& [kind, outside] : {std::pair{TopAbs_SOLID, TopAbs_SHAPE}, {TopAbs_SHELL, TopAbs_SOLID}}) {
    for (TopExp_Explorer piece(copy, kind, outside); piece.More(); piece.Next())
      result.pieces.push_back(piece.Current());
  }
  for (TopExp_Explorer face(copy, TopAbs_FACE, TopAbs_SHELL); face.More(); face.Next()) {
    TopoDS_Shell shell;
    BRep_Builder().MakeShell(shell);
    BRep_Builder().Add(shell, face.Current());
    result.pieces.push_back(shell);
  }
  return result;
}

std::string text_of(const TopoDS_Shape& shape) {
  std::ostringstream text;
  text << "DBRep_DrawableShape\n";
  guarded(0, [&] { BRepTools::Write(shape, text, false, false, TopTools_FormatVersion_VERSION_1); });
  return std::move(text).str();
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

  std::optional<Measures> measure(const TopoDS_Shape& shape, Context& context) const override {
    return guarded(0, [&] { return exact_measures(shape, context); });
  }

  [[nodiscard]] Box box_of(const TopoDS_Shape& shape, const Transform& rigid, const Context& context) const override {
    return guarded(0, [&] { return exact_box(shape.Moved(to_trsf(rigid)), context); });
  }

  [[nodiscard]] std::vector<Index> tangled_faces(const HealedPolyhedron& healed, std::span<const Index> doubtful,
                                                 const Context& context) const override {
    return guarded(0, [&] { return exact::tangled_faces(healed, doubtful, context); });
  }

  bool build(const std::vector<PlacedBody>& bodies, TopoDS_Shape& shape, Context& context) const override {
    shape = make_exact(bodies, context);
    return !shape.IsNull();
  }

  std::vector<boundary::Piece> boundary_of(const Body& body, const Transform& placement,
                                           Context& context) const override {
    std::vector<boundary::Piece> pieces;
    for (const ExactPart& part : make_exact(body, placement, context)) {
      for (const TopoDS_Shape& piece : part.shape.pieces) {
        context.checkpoint();
        pieces.push_back(guarded(0, [&] { return to_boundary(piece, part); }));
      }
    }
    return pieces;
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

  ExactBody build(const Body& body, const Transform& placement, Context& context) const override {
    ExactBody result;
    std::vector<TopoDS_Shape> pieces;
    for (const ExactPart& part : make_exact(body, placement, context)) {
      for (const TopoDS_Shape& piece : part.shape.pieces) {
        pieces.push_back(piece);
        for (TopExp_Explorer face(piece, TopAbs_FACE); face.More(); face.Next()) {
          const MaterialPtr own = part.shape.material_of(face.Current());
          result.faces.push_back({part.part, own ? own : part.material});
        }
      }
    }
    if (!pieces.empty()) result.shape = std::make_shared<const TopoDS_Shape>(gathered(pieces));
    return result;
  }

  [[nodiscard]] std::vector<boundary::Piece> boundary_of(const TopoDS_Shape& shape) const override {
    if (shape.IsNull()) return {};
    return guarded(0, [&] {
      const ExactPart part{separate_pieces(shape), nullptr};
      std::vector<boundary::Piece> pieces;
      pieces.reserve(part.shape.pieces.size());
      for (const TopoDS_Shape& piece : part.shape.pieces) pieces.push_back(to_boundary(piece, part));
      return pieces;
    });
  }

  [[nodiscard]] std::string brep_text(const TopoDS_Shape& shape) const override {
    return text_of(guarded(0, [&] { return BRepBuilderAPI_Copy(shape, false).Shape(); }));
  }

  [[nodiscard]] ExactBody parse_brep(std::string_view text) const override {
    // Open CASCADE would print its complaint.
    if (text.find("\nCASCADE Topology V") == std::string_view::npos) return {};
    TopoDS_Shape shape;
    std::istringstream stream{std::string(text)};
    stream.exceptions(std::ios::failbit);
    guarded(0, [&] { BRepTools::Read(shape, stream, BRep_Builder()); });
    ExactBody body{std::make_shared<const TopoDS_Shape>(shape), {}};
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) body.faces.emplace_back();
    return body;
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
    return text_of(compound_of(children));
  }
};

}  // namespace
}  // namespace ifckernel::kernel::exact

const ifckernel::kernel::ExactBackend* ifckernel_occt_backend() {
  // Never destroyed, as a host's threads may still be at work while the process exits.
  static const auto* const backend = new ifckernel::kernel::exact::OcctBackend;
  return backend;
}
