#include "kernel/exact/exact_polyhedron.hpp"

#include <BRep_Builder.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <algorithm>
#include <numeric>

#include "kernel/exact/occt_types.hpp"
#include "kernel/shape/mend.hpp"
#include "kernel/tolerances.hpp"

namespace ifckernel::kernel::exact {
namespace {

/// The corners of a loop.
using Ring = std::vector<Index>;

class PolyhedronBuilder {
 public:
  explicit PolyhedronBuilder(const MendedPolyhedron& mended)
      : mesh_(mended.polyhedron),
        mates_(mended.mates),
        vertices_(mesh_.points.size()),
        edges_(mesh_.corners.size()),
        places_(mesh_.points.size()) {}

  TopoDS_Shell make_shell(const PolyhedronShell& source, ExactShape& result, const Context& context) {
    TopoDS_Shell shell;
    builder_.MakeShell(shell);
    for (const Index index : source.faces) {
      context.checkpoint();
      const Index material = mesh_.face_materials.empty() ? kNoIndex : mesh_.face_materials[index];
      for (const TopoDS_Face& face : make_faces(index)) {
        builder_.Add(shell, face);
        if (material != kNoIndex) result.set_material(face, mesh_.materials[material]);
      }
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

 private:
  /// One face, unless its outline is pinched into several lobes.
  std::vector<TopoDS_Face> make_faces(Index index) {
    const Vec3 origin = point_of(mesh_.first_corner(index));
    const Vec3 normal = normalized(face_area_vector(mesh_, index));
    const auto make_face = [&](std::span<const Ring> rings) {
      TopoDS_Face face;
      builder_.MakeFace(face, new Geom_Plane(to_pnt(origin), to_dir(normal)), tolerance::kPoint);
      for (const Ring& ring : rings) builder_.Add(face, make_wire(ring, origin, normal));
      return face;
    };
    std::vector<Ring> rings;
    for (Index loop = mesh_.face_starts[index]; loop < mesh_.face_starts[index + 1]; ++loop) {
      Ring& ring = rings.emplace_back(mesh_.loop(loop).size());
      std::iota(ring.begin(), ring.end(), mesh_.loop_starts[loop]);
    }
    if (rings.size() > 1) return {make_face(rings)};
    const std::vector<Ring> parts = lobes(rings.front());
    const auto is_outline = [&](const Ring& ring) { return dot(area_vector(ring), normal) > 0; };
    if (parts.size() == 1 || !std::ranges::all_of(parts, is_outline)) return {make_face(rings)};
    std::vector<TopoDS_Face> faces;
    faces.reserve(parts.size());
    for (const Ring& part : parts) faces.push_back(make_face({&part, 1}));
    return faces;
  }

  [[nodiscard]] const Vec3& point_of(Index corner) const { return mesh_.points[mesh_.corners[corner]]; }

  /// The ring, cut wherever it comes back to a point.
  std::vector<Ring> lobes(const Ring& ring) {
    std::vector<Ring> result;
    Ring open;
    for (const Index corner : ring) {
      Index& place = places_[mesh_.corners[corner]];
      if (place < open.size() && mesh_.corners[open[place]] == mesh_.corners[corner]) {
        result.emplace_back(open.begin() + place, open.end());
        open.resize(place);
      }
      place = static_cast<Index>(open.size());
      open.push_back(corner);
    }
    result.push_back(std::move(open));
    return result;
  }

  [[nodiscard]] Vec3 area_vector(const Ring& ring) const {
    Vec3 sum;
    const Vec3& apex = point_of(ring.front());
    for (std::size_t i = 2; i < ring.size(); ++i) sum += cross(point_of(ring[i - 1]) - apex, point_of(ring[i]) - apex);
    return sum / 2;
  }

  TopoDS_Wire make_wire(const Ring& ring, const Vec3& origin, const Vec3& normal) {
    const auto tolerance_at = [&](Index corner) {
      return tolerance::kDeviationMargin * std::abs(dot(point_of(corner) - origin, normal));
    };
    TopoDS_Wire wire;
    builder_.MakeWire(wire);
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Index next = ring[(i + 1) % ring.size()];
      builder_.Add(wire, edge(ring[i], next, std::max(tolerance_at(ring[i]), tolerance_at(next))));
    }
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
      if (mates_[corner] != kNoIndex) edges_[mates_[corner]] = TopoDS::Edge(result.Reversed());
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
  const std::vector<Index>& mates_;
  BRep_Builder builder_;
  std::vector<TopoDS_Vertex> vertices_;
  std::vector<TopoDS_Edge> edges_;  ///< For each corner, directed away from it.
  std::vector<Index> places_;       ///< For each point, where `lobes` saw it last.
};

}  // namespace

ExactShape exact_polyhedron(const Polyhedron& raw, const Transform& placement, Context& context) {
  Polyhedron placed = raw;
  transform(placed, placement);
  const MendedPolyhedron mended = mend(placed, context);
  if (mended.shells.empty()) throw Fault(kDegenerateGeometry, 0, "No face has an area.");

  ExactShape result;
  PolyhedronBuilder polyhedron(mended);
  const BRep_Builder builder;
  std::vector<TopoDS_Solid> solids(mended.shells.size());
  for (std::size_t index = 0; index < mended.shells.size(); ++index) {
    const PolyhedronShell& source = mended.shells[index];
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
  for (const PolyhedronShell& source : mended.shells) {
    if (!source.closed || source.cavity_of == kNoIndex) continue;
    builder.Add(solids[source.cavity_of], polyhedron.make_shell(source, result, context));
  }
  return result;
}

}  // namespace ifckernel::kernel::exact
