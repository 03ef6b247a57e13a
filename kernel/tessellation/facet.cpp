// Picks the direct way for each kind of shape. A direct way either passes its own checks or declines, and then nothing
// that it reported is kept; only that shape goes to the fallback, so a boolean stays direct if one of its operands is
// not.

#include "kernel/tessellation/facet.hpp"

#include <fmt/core.h>

#include <array>

#include "kernel/repair/heal.hpp"

namespace ifckernel::kernel {
namespace {

std::string_view kind_of(const Shape& shape) {
  constexpr std::array kKinds{"a polyhedron", "a B-rep",      "an extrusion", "a revolution",
                              "a sweep",      "a half-space", "a boolean"};
  static_assert(kKinds.size() == std::variant_size_v<Shape::Node>);
  return kKinds[shape.node.index()];
}

Polyhedron facet_directly(const Shape& shape, const MeshTolerance& mesh_tolerance, FacetFallback fallback,
                          Context& context) {
  const Shape::Node& node = shape.node;
  if (const auto* extrusion = std::get_if<Extrusion>(&node))
    return facet_extrusion(*extrusion, mesh_tolerance, context);
  if (const auto* polyhedron = std::get_if<Polyhedron>(&node)) return heal_connections(*polyhedron, context).polyhedron;
  if (const auto* boolean = std::get_if<Boolean>(&node))
    return facet_boolean(*boolean, mesh_tolerance, fallback, context);
  if (const auto* brep = std::get_if<Brep>(&node)) return facet_brep(*brep, mesh_tolerance, context);
  if (const auto* revolution = std::get_if<Revolution>(&node))
    return facet_revolution(*revolution, mesh_tolerance, context);
  if (const auto* sweep = std::get_if<Sweep>(&node)) return facet_sweep(*sweep, mesh_tolerance, context);
  throw Fault(codes::kDegenerateGeometry, shape.source,
              "A half-space is unbounded; it can only be cut from something else.");
}

}  // namespace

Polyhedron facet(const Shape& shape, const MeshTolerance& mesh_tolerance, FacetFallback fallback, Context& context) {
  context.trace(shape.source, "Meshing {}.", kind_of(shape));
  Context direct = context.branch();
  try {
    Polyhedron result = facet_directly(shape, mesh_tolerance, fallback, direct);
    context.report(direct.findings(), shape.source);
    return result;
  } catch (const Declined& declined) {
    context.note(codes::kMeshedThroughExact, declined.source != 0 ? declined.source : shape.source,
                 fmt::format("It was meshed through its exact form, which takes longer, as {}.", declined.reason));
  }
  return fallback(shape, mesh_tolerance.options(), context);
}

}  // namespace ifckernel::kernel
