// The way from a description to its exact shape. A polyhedron and a boolean have builders of their own; everything else
// becomes a B-rep first. A placement is applied to the description, and only a rigid one is ever left to Open CASCADE,
// as a location.

#include "kernel/exact/solid/exact_shape.hpp"

#include <TopoDS_Builder.hxx>
#include <TopoDS_Compound.hxx>
#include <algorithm>

#include "kernel/exact/boolean/exact_boolean.hpp"
#include "kernel/exact/boolean/exact_union.hpp"
#include "kernel/exact/brep/exact_brep.hpp"
#include "kernel/exact/brep/transform_brep.hpp"
#include "kernel/exact/occt/occt_guard.hpp"
#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/exact/solid/exact_polyhedron.hpp"
#include "kernel/exact/solid/solids.hpp"
#include "kernel/exact/split_placement.hpp"
#include "kernel/exact/sweep/sweep_boundary.hpp"
#include "kernel/math/transform.hpp"

namespace ifckernel::kernel {
namespace {

struct NodeBuilder {
  const Transform& placement;
  Context& context;

  ExactShape operator()(const Polyhedron& polyhedron) const {
    return exact::exact_polyhedron(polyhedron, placement, context);
  }
  ExactShape operator()(const Brep& brep) const {
    return exact::exact_brep(exact::transformed(brep, placement), exact::Origin::exchanged, context);
  }
  ExactShape operator()(const Extrusion& extrusion) const { return (*this)(exact::as_sweep(extrusion, placement)); }
  ExactShape operator()(const Revolution& revolution) const { return (*this)(exact::as_sweep(revolution)); }
  ExactShape operator()(const Sweep& sweep) const {
    ExactShape result;
    for (Brep& brep : exact::sweep_boundaries(sweep, context)) {
      result.append(
          exact::exact_brep(exact::transformed(std::move(brep), placement), exact::Origin::generated, context));
    }
    return result;
  }
  ExactShape operator()(const HalfSpace& /*half_space*/) const {
    throw Fault(codes::kDegenerateGeometry, 0, "A half-space has no bounds, so it can only cut another shape.");
  }
  ExactShape operator()(const Boolean& boolean) const { return exact::exact_boolean(boolean, placement, context); }
};

}  // namespace

MaterialPtr ExactShape::material_of(const TopoDS_Shape& face) const {
  const auto found = materials.find(face.TShape().get());
  return found == materials.end() ? nullptr : found->second;
}

void ExactShape::set_material(const TopoDS_Shape& face, const MaterialPtr& material) {
  if (material) materials.emplace(face.TShape().get(), material);
}

void ExactShape::append(ExactShape other) {
  pieces.insert(pieces.end(), other.pieces.begin(), other.pieces.end());
  materials.merge(other.materials);
}

ExactShape make_exact(const Shape& shape, const Transform& placement, Context& context) {
  context.checkpoint();
  Context own = context.branch();
  try {
    ExactShape result = exact::guarded(0, [&] { return std::visit(NodeBuilder{placement, own}, shape.node); });
    context.report(own.findings(), shape.source);
    return result;
  } catch (const Fault& fault) {
    context.report(own.findings(), shape.source);
    if (fault.finding().source != 0) throw;
    throw Fault(fault.finding().code, shape.source, fault.finding().message);
  }
}

std::vector<ExactPart> make_exact(const Body& body, const Transform& placement, Context& context) {
  if (body.is_one_solid) return exact::exact_union(body, placement, context);
  std::vector<ExactPart> parts;
  std::vector<ExactPart> sheets;
  std::vector<const Part*> sheet_sources;
  for (const Part& part : body.parts) {
    context.attempt(part.item, [&] {
      ExactShape shape = make_exact(*part.shape, placement * part.placement, context);
      if (shape.pieces.empty()) return;
      const bool is_sheet =
          std::holds_alternative<Polyhedron>(part.shape->node) && std::ranges::none_of(shape.pieces, exact::is_solid);
      std::vector<ExactPart>& target = is_sheet ? sheets : parts;
      target.push_back({std::move(shape), part.material, static_cast<Index>(&part - body.parts.data())});
      if (is_sheet) sheet_sources.push_back(&part);
    });
  }
  const auto find_tangled = [](const HealedPolyhedron& healed, std::span<const Index> doubtful, const Context& own) {
    return exact::guarded(0, [&] { return exact::tangled_faces(healed, doubtful, own); });
  };
  if (const std::optional<HealedPolyhedron> whole = closed_together(sheet_sources, placement, find_tangled, context)) {
    // If this fails, the sheets stay as they are.
    context.attempt(0, [&] {
      sheets = {
          {exact::guarded(0, [&] { return exact::exact_polyhedron(*whole, context); }), nullptr, sheets.front().part}};
    });
  }
  std::ranges::move(sheets, std::back_inserter(parts));
  return parts;
}

TopoDS_Shape make_exact(const std::vector<PlacedBody>& bodies, Context& context) {
  std::vector<TopoDS_Shape> pieces;
  for (const PlacedBody& placed : bodies) {
    const SplitPlacement split = split_placement(placed);
    TopLoc_Location location;
    if (split.rigid != Transform{}) location = exact::guarded(0, [&] { return exact::to_trsf(split.rigid); });
    for (const ExactPart& part : make_exact(*placed.body, split.stretch, context)) {
      for (const TopoDS_Shape& piece : part.shape.pieces) pieces.push_back(piece.Moved(location));
    }
  }
  return gathered(pieces);
}

TopoDS_Shape gathered(const std::vector<TopoDS_Shape>& shapes) {
  if (shapes.empty()) return {};
  return shapes.size() == 1 ? shapes.front() : compound_of(shapes);
}

TopoDS_Shape compound_of(const std::vector<TopoDS_Shape>& shapes) {
  const TopoDS_Builder builder;
  TopoDS_Compound compound;
  builder.MakeCompound(compound);
  for (const TopoDS_Shape& shape : shapes) builder.Add(compound, shape);
  return compound;
}

}  // namespace ifckernel::kernel
