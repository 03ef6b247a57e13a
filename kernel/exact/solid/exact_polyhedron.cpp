// Builds a healed polyhedron as Open CASCADE topology. Twin half-edges become one edge and equal indices one vertex, so
// nothing is sewn or searched for. A tolerance is raised only by the measured distance of a corner from its face's
// plane.

#include "kernel/exact/solid/exact_polyhedron.hpp"

#include <BRepCheck_Analyzer.hxx>
#include <BRep_Builder.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <algorithm>

#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/exact_shapes.hpp"
#include "platform/assertion.hpp"

namespace ifckernel::kernel::exact {
namespace {

class PolyhedronBuilder {
 public:
  explicit PolyhedronBuilder(const HealedPolyhedron& healed)
      : mesh_(healed.polyhedron), twins_(healed.twins), vertices_(mesh_.points.size()), edges_(mesh_.corners.size()) {}

  TopoDS_Shell make_shell(const PolyhedronShell& source, ExactShape& result, const Context& context) {
    TopoDS_Shell shell;
    builder_.MakeShell(shell);
    for (const Index index : source.faces) {
      context.checkpoint();
      const Index material = mesh_.face_materials.empty() ? kNoIndex : mesh_.face_materials[index];
      const TopoDS_Face face = make_face(index);
      builder_.Add(shell, face);
      if (material != kNoIndex) result.set_material(face, mesh_.materials[material]);
    }
    shell.Closed(source.closed);
    // Shells that touch are separate solids, each with vertices of its own.
    for (const Index index : source.faces) {
      for (Index corner = mesh_.first_corner(index); corner < mesh_.first_corner(index + 1); ++corner) {
        vertices_[mesh_.corners[corner]].Nullify();
      }
    }
    return shell;
  }

  TopoDS_Face make_face(Index index) {
    const Vec3 origin = point_of(mesh_.first_corner(index));
    const Vec3 normal = normalized(face_area_vector(mesh_, index));
    TopoDS_Face face;
    builder_.MakeFace(face, new Geom_Plane(to_pnt(origin), to_dir(normal)), tolerance::kPoint);
    for (Index loop = mesh_.face_starts[index]; loop < mesh_.face_starts[index + 1]; ++loop) {
      builder_.Add(face, make_wire(loop, origin, normal));
    }
    return face;
  }

 private:
  [[nodiscard]] const Vec3& point_of(Index corner) const { return mesh_.points[mesh_.corners[corner]]; }

  TopoDS_Wire make_wire(Index loop, const Vec3& origin, const Vec3& normal) {
    const auto tolerance_at = [&](Index corner) {
      return tolerance::kDeviationMargin * std::abs(dot(point_of(corner) - origin, normal));
    };
    TopoDS_Wire wire;
    builder_.MakeWire(wire);
    for_each_side(mesh_, loop, [&](Index from, Index to) {
      builder_.Add(wire, edge(from, to, std::max(tolerance_at(from), tolerance_at(to))));
    });
    wire.Closed(true);
    return wire;
  }

  const TopoDS_Edge& edge(Index corner, Index next, double needed_tolerance) {
    const TopoDS_Vertex& start = vertex(mesh_.corners[corner]);
    const TopoDS_Vertex& end = vertex(mesh_.corners[next]);
    TopoDS_Edge& result = edges_[corner];
    if (result.IsNull()) {
      const Vec3& from = point_of(corner);
      const Vec3 step = point_of(next) - from;
      builder_.MakeEdge(result, new Geom_Line(to_pnt(from), to_dir(step)), tolerance::kPoint);
      builder_.Add(result, start);
      builder_.Add(result, end.Reversed());
      builder_.Range(result, 0, norm(step));
      if (twins_[corner] != kNoIndex) edges_[twins_[corner]] = TopoDS::Edge(result.Reversed());
    }
    if (needed_tolerance > tolerance::kPoint) {
      builder_.UpdateEdge(result, needed_tolerance);
      builder_.UpdateVertex(start, needed_tolerance);
      builder_.UpdateVertex(end, needed_tolerance);
    }
    return result;
  }

  const TopoDS_Vertex& vertex(Index point) {
    TopoDS_Vertex& result = vertices_[point];
    if (result.IsNull()) builder_.MakeVertex(result, to_pnt(mesh_.points[point]), tolerance::kPoint);
    return result;
  }

  const Polyhedron& mesh_;
  const std::vector<Index>& twins_;
  BRep_Builder builder_;
  std::vector<TopoDS_Vertex> vertices_;
  std::vector<TopoDS_Edge> edges_;  ///< For each corner, directed away from it.
};

}  // namespace

std::vector<Index> tangled_faces(const HealedPolyhedron& healed, std::span<const Index> doubtful,
                                 const Context& context) {
  PolyhedronBuilder trial(healed);
  std::vector<Index> tangled;
  for (const Index face : doubtful) {
    context.checkpoint();
    if (!BRepCheck_Analyzer(trial.make_face(face)).IsValid()) tangled.push_back(face);
  }
  return tangled;
}

ExactShape exact_polyhedron(const Polyhedron& raw, const Transform& placement, Context& context) {
  return exact_polyhedron(valid_polyhedron(raw, placement, tangled_faces, context), context);
}

ExactShape exact_polyhedron(const HealedPolyhedron& healed, const Context& context) {
  ExactShape result;
  PolyhedronBuilder polyhedron(healed);
  const BRep_Builder builder;
  std::vector<TopoDS_Solid> solids(healed.shells.size());
  for (std::size_t index = 0; index < healed.shells.size(); ++index) {
    const PolyhedronShell& source = healed.shells[index];
    if (source.closed && source.cavity_of != kNoIndex) continue;
    const TopoDS_Shell shell = polyhedron.make_shell(source, result, context);
    if (source.closed) {
      builder.MakeSolid(solids[index]);
      builder.Add(solids[index], shell);
      result.pieces.push_back(solids[index]);
    } else {
      result.pieces.push_back(shell);
    }
  }
  for (const PolyhedronShell& source : healed.shells) {
    if (!source.closed || source.cavity_of == kNoIndex) continue;
    IFCKERNEL_ASSERT(!solids[source.cavity_of].IsNull(), "a cavity lies in a solid");
    builder.Add(solids[source.cavity_of], polyhedron.make_shell(source, result, context));
  }
  return result;
}

}  // namespace ifckernel::kernel::exact
