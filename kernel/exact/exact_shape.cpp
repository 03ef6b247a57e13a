#include "kernel/exact/exact_shape.hpp"

#include <TopoDS_Builder.hxx>
#include <TopoDS_Compound.hxx>

#include "kernel/exact/exact_boolean.hpp"
#include "kernel/exact/exact_brep.hpp"
#include "kernel/exact/exact_polyhedron.hpp"
#include "kernel/exact/occt_guard.hpp"
#include "kernel/exact/occt_types.hpp"
#include "kernel/exact/sweep_boundary.hpp"
#include "kernel/exact/transform_brep.hpp"
#include "kernel/shape/transform.hpp"
#include "kernel/tolerances.hpp"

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
  ExactShape operator()(const Extrusion& extrusion) const { return (*this)(exact::as_sweep(extrusion)); }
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
    throw Fault(kDegenerateGeometry, 0, "A half-space has no bounds, so it can only cut another shape.");
  }
  ExactShape operator()(const Boolean& boolean) const { return exact::exact_boolean(boolean, placement, context); }
};

/// Drops rounding noise, so that equal stretches have equal fingerprints. Adding zero turns -0 into 0.
Vec3 snapped(const Vec3& v) {
  constexpr double kSteps = 1 / tolerance::kStretch;
  const auto snap = [](double x) { return std::round(x * kSteps) / kSteps + 0.0; };
  return {snap(v.x), snap(v.y), snap(v.z)};
}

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
  std::vector<ExactPart> parts;
  for (const Part& part : body.parts) {
    context.attempt(part.item, [&] {
      ExactShape shape = make_exact(*part.shape, placement * part.placement, context);
      if (!shape.pieces.empty()) parts.push_back({std::move(shape), part.material});
    });
  }
  return parts;
}

SplitPlacement split_placement(const Transform& placement) {
  const Transform rigid =
      frame(placement.origin, normalized(cross(placement.x_axis, placement.y_axis)), placement.x_axis);
  if (is_rigid(placement)) return {Transform{}, rigid};
  const Transform rest = inverse(rigid) * placement;
  return {{snapped(rest.x_axis), snapped(rest.y_axis), snapped(rest.z_axis), {}}, rigid};
}

TopoDS_Shape make_exact(const std::vector<PlacedBody>& bodies, Context& context) {
  std::vector<TopoDS_Shape> pieces;
  for (const PlacedBody& placed : bodies) {
    const SplitPlacement split = split_placement(placed.placement);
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
