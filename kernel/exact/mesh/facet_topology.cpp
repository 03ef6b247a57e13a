// Meshes exact shapes with Open CASCADE's mesher, and checks it. The faces' triangulations are joined by the topology's
// own vertices and edges, not by distance. The deflection is measured, as the mesher takes it only as a hint; a mesh
// that strays, leaks or misses a face is made again more finely, and the best attempt is kept.

#include "kernel/exact/mesh/facet_topology.hpp"

#include <fmt/core.h>

#include <BRepAdaptor_Surface.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <IMeshData_Status.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <algorithm>
#include <array>
#include <compare>
#include <string_view>
#include <utility>

#include "kernel/exact/occt/occt_guard.hpp"
#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/exact/occt/occt_versions.hpp"
#include "kernel/math/least_squares.hpp"
#include "kernel/repair/edge_table.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/exact_shapes.hpp"
#include "kernel/tolerances/surfaces.hpp"

namespace ifckernel::kernel {
namespace {

using exact::to_vec;

constexpr int kMostAttempts = 4;
constexpr double kRefinement = 0.4;  // of deflection and angle, from one attempt to the next

/// Gathers the triangulations of the faces of one shape, and judges them.
class Collector {
 public:
  explicit Collector(const ExactShape& source) : source_(source) {}

  void add_face(const TopoDS_Face& face) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation)& mesh = BRep_Tool::Triangulation(face, location);
    if (mesh.IsNull() || mesh->NbTriangles() == 0) {
      ++missed_faces;
      return;
    }
    const std::vector<Index> points = share_points(face, mesh, location);
    const BRepAdaptor_Surface surface(face, false);
    const bool curved = surface.GetType() != GeomAbs_Plane;
    const double slack = curved ? BRep_Tool::MaxTolerance(face, TopAbs_VERTEX) : 0;
    const bool reversed = face.Orientation() == TopAbs_REVERSED;
    const Index material = material_index(source_.material_of(face));
    for (int t = 1; t <= mesh->NbTriangles(); ++t) {
      std::array<int, 3> nodes{};
      mesh->Triangle(t).Get(nodes[0], nodes[reversed ? 2 : 1], nodes[reversed ? 1 : 2]);
      const std::array corners{points[nodes[0]], points[nodes[1]], points[nodes[2]]};
      if (corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0]) continue;
      result.add_face(corners);
      result.face_materials.push_back(material);
      if (!curved) {
        result.normals.insert(result.normals.end(), 3, Normal{});
        continue;
      }
      const std::array uv{to_vec(mesh->UVNode(nodes[0])), to_vec(mesh->UVNode(nodes[1])),
                          to_vec(mesh->UVNode(nodes[2]))};
      const Vec2 centre = (uv[0] + uv[1] + uv[2]) * (1.0 / 3);
      for (const Vec2& corner : uv) result.normals.push_back(normal_at(surface, corner, centre, reversed));
      measure(surface, uv, corners, slack);
    }
  }

  Polyhedron result;
  int missed_faces = 0;
  double deflection = 0;  ///< The greatest that was measured.

 private:
  /// At a pole, the normal is the one just inside the triangle.
  static Normal normal_at(const BRepAdaptor_Surface& surface, const Vec2& corner, const Vec2& centre, bool reversed) {
    for (const double inward : {0.0, tolerance::kNormalInset}) {
      const Vec2 uv = corner + (centre - corner) * inward;
      gp_Pnt point;
      gp_Vec du;
      gp_Vec dv;
      surface.D1(uv.x, uv.y, point, du, dv);
      const Vec3 normal = cross(to_vec(du), to_vec(dv)) * (reversed ? -1 : 1);
      if (norm(normal) <= tolerance::kSingularNormal * (du.SquareMagnitude() + dv.SquareMagnitude())) continue;
      return to_normal(normalized(normal));
    }
    return {};
  }

  /// Measures the deflection along the normal, at a triangle's centre and at the middle of its sides.
  void measure(const BRepAdaptor_Surface& surface, const std::array<Vec2, 3>& uv, const std::array<Index, 3>& corners,
               double slack) {
    for (const auto& [a, b, c] : {std::array{1.0 / 3, 1.0 / 3, 1.0 / 3}, {0.5, 0.5, 0}, {0, 0.5, 0.5}, {0.5, 0, 0.5}}) {
      const Vec3 on_mesh =
          result.points[corners[0]] * a + result.points[corners[1]] * b + result.points[corners[2]] * c;
      Vec2 at = uv[0] * a + uv[1] * b + uv[2] * c;
      double away = 0;
      // Each round is a Gauss-Newton step toward the nearest point.
      for (int round = 0; round < 3; ++round) {
        gp_Pnt point;
        gp_Vec du;
        gp_Vec dv;
        surface.D1(at.x, at.y, point, du, dv);
        const Vec3 miss = on_mesh - to_vec(point);
        const Vec3 normal = cross(to_vec(du), to_vec(dv));
        const double along_normal = std::abs(dot(miss, normalized(normal))) - slack;
        away = round == 0 ? along_normal : std::min(away, along_normal);
        if (away <= deflection) break;
        at = at + tangent_plane_step(to_vec(du), to_vec(dv), miss);
      }
      deflection = std::max(deflection, away);
    }
  }

  Index add_point(const gp_Pnt& point) {
    result.points.push_back(to_vec(point));
    return static_cast<Index>(result.points.size() - 1);
  }

  /// The points of a vertex or within an edge; empty when it is met first.
  std::vector<Index>& points_of(const TopoDS_Shape& shape) {
    const auto index = static_cast<std::size_t>(shared_.Add(shape));
    if (index >= shared_points_.size()) shared_points_.resize(index + 1);
    return shared_points_[index];
  }

  Index vertex_point(const TopoDS_Vertex& vertex) {
    std::vector<Index>& known = points_of(vertex);
    if (known.empty()) known = {add_point(BRep_Tool::Pnt(vertex))};
    return known.front();
  }

  /// The point for each node of a face's triangulation, which counts from 1.
  std::vector<Index> share_points(const TopoDS_Face& face, const Handle(Poly_Triangulation) & mesh,
                                  const TopLoc_Location& location) {
    std::vector<Index> points(mesh->NbNodes() + 1, kNoIndex);
    const auto add_node = [&](int node) { return add_point(mesh->Node(node).Transformed(location)); };
    for (TopExp_Explorer it(face, TopAbs_EDGE); it.More(); it.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(it.Current());
      const Handle(Poly_PolygonOnTriangulation)& polygon = BRep_Tool::PolygonOnTriangulation(edge, mesh, location);
      if (polygon.IsNull() || TopExp::FirstVertex(edge).IsNull() || TopExp::LastVertex(edge).IsNull()) continue;
      const int count = polygon->NbNodes();
      const Index first = vertex_point(TopExp::FirstVertex(edge));
      const Index last = vertex_point(TopExp::LastVertex(edge));
      std::vector<Index>& along = points_of(edge);
      if (along.size() != static_cast<std::size_t>(count)) {
        along.assign(count, first);
        along.back() = last;
        for (int i = 2; i < count && !BRep_Tool::Degenerated(edge); ++i) along[i - 1] = add_node(polygon->Node(i));
      }
      for (int i = 1; i <= count; ++i) points[polygon->Node(i)] = along[i - 1];
    }
    for (int node = 1; node <= mesh->NbNodes(); ++node) {
      if (points[node] == kNoIndex) points[node] = add_node(node);
    }
    return points;
  }

  Index material_index(const MaterialPtr& material) {
    if (!material) return kNoIndex;
    const auto index =
        static_cast<std::size_t>(std::ranges::find(result.materials, material) - result.materials.begin());
    if (index == result.materials.size()) result.materials.push_back(material);
    return static_cast<Index>(index);
  }

  const ExactShape& source_;
  exact::IndexedShapes shared_;
  std::vector<std::vector<Index>> shared_points_;
};

bool has_free_form_face(const TopoDS_Shape& shape) {
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    if (BRepAdaptor_Surface(TopoDS::Face(face.Current()), false).GetType() > GeomAbs_Torus) return true;
  }
  return false;
}

/// About how many triangles the round faces need. The mesher would run out of memory before it had counted them.
double estimated_triangles(const TopoDS_Shape& shape, double deflection) {
  const auto steps = [&](double angle, double radius) { return 1 + angle * std::sqrt(radius / (8 * deflection)); };
  double sum = 0;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    if (BRepAdaptor_Surface(TopoDS::Face(face.Current()), false).GetType() == GeomAbs_Plane) continue;
    const BRepAdaptor_Surface surface(TopoDS::Face(face.Current()));
    const double u = surface.LastUParameter() - surface.FirstUParameter();
    const double v = surface.LastVParameter() - surface.FirstVParameter();
    if (surface.GetType() == GeomAbs_Cylinder) sum += steps(u, surface.Cylinder().Radius());
    if (surface.GetType() == GeomAbs_Sphere)
      sum += steps(u, surface.Sphere().Radius()) * steps(v, surface.Sphere().Radius());
    if (surface.GetType() == GeomAbs_Torus)
      sum += steps(u, surface.Torus().MajorRadius()) * steps(v, surface.Torus().MinorRadius());
  }
  return 2 * sum;
}

void log_status(int flags, const Context& context) {
  constexpr std::array<std::pair<IMeshData_Status, std::string_view>, 5> kMeanings{{
      {IMeshData_OpenWire, "a loop that is open"},
      {IMeshData_SelfIntersectingWire, "a loop that crosses itself"},
      {IMeshData_Failure, "a face that it could not mesh"},
      {IMeshData_UnorientedWire, "a loop that runs the wrong way"},
      {IMeshData_TooFewPoints, "a face with too few points on its border"},
  }};
  for (const auto& [flag, meaning] : kMeanings) {
    if ((flags & flag) != 0) context.debug(0, "Open CASCADE's mesher met {}.", meaning);
  }
}

void triangulate(const TopoDS_Shape& shape, double deflection, double angle, const Context& context) {
  IMeshTools_Parameters parameters;
  parameters.Deflection = parameters.DeflectionInterior = std::max(deflection, tolerance::kPoint);
  parameters.Angle = angle;
  parameters.AngleInterior = 2 * angle;
  // At a crease or a pole of a free-form face the angle is never met, and only the least size ends the refinement.
  const double least_size =
      has_free_form_face(shape) ? deflection / 2 : std::min(deflection / 10, tolerance::kLeastMeshSize);
  parameters.MinSize = std::max(least_size, tolerance::kPoint);
  parameters.InParallel = false;
  BRepTools::Clean(shape);
  exact::StopIndicator stop(context);
  const BRepMesh_IncrementalMesh mesher(shape, parameters, stop.Start());
  context.checkpoint();
  log_status(mesher.GetStatusFlags(), context);
}

/// What is wrong with a mesh, the gravest first.
struct MeshFaults {
  int missed_faces = 0;
  bool leaks = false;
  double deflection = 0;  ///< As measured, but no less than was asked for.

  friend auto operator<=>(const MeshFaults&, const MeshFaults&) = default;
};

/// Meshes more finely until no face is missed, a solid is watertight and the deflection holds.
Polyhedron facet_piece(const TopoDS_Shape& piece, const ExactShape& source, const MeshOptions& options,
                       Context& context) {
  const bool solid = piece.ShapeType() == TopAbs_SOLID;
  Polyhedron best;
  MeshFaults least_faults;
  double deflection = options.deflection;
  double angle = options.angle * kPi / 180;
  for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
    enforce_limit("triangles", context.limits().triangles, estimated_triangles(piece, deflection));
    triangulate(piece, deflection, angle, context);
    Collector collector(source);
    for (TopExp_Explorer face(piece, TopAbs_FACE); face.More(); face.Next())
      collector.add_face(TopoDS::Face(face.Current()));
    enforce_limit("triangles", context.limits().triangles, collector.result.face_count());
    const bool leaks = solid && !is_watertight(collector.result);
    const MeshFaults faults{collector.missed_faces, leaks, std::max(collector.deflection, options.deflection)};
    if (attempt == 0 || faults < least_faults) {
      best = std::move(collector.result);
      least_faults = faults;
    }
    if (least_faults == MeshFaults{.deflection = options.deflection}) break;
    context.debug(0,
                  "Attempt {} of {} by Open CASCADE's mesher, at {:.3g} m, missed {} faces, {}, and strays by {:.3g} m "
                  "where {:.3g} m is allowed.",
                  attempt + 1, kMostAttempts, deflection, faults.missed_faces, leaks ? "has gaps" : "has no gaps",
                  collector.deflection, options.deflection);
    deflection *= kRefinement;
    if (leaks || collector.missed_faces > 0) angle *= kRefinement;
  }
  if (const int missed = least_faults.missed_faces; missed > 0) {
    context.error(codes::kFaceFailed, 0, fmt::format("{} of the faces could not be meshed.", missed));
  } else if (least_faults.leaks) {
    context.warn(codes::kOpenShell, 0, "The mesh of a solid has gaps.");
  }
  best.solid = solid;
  if (best.materials.empty()) best.face_materials.clear();
  return best;
}

}  // namespace

Polyhedron facet_topology(const ExactShape& shape, const MeshOptions& options, Context& context) {
  Polyhedron result;
  bool solid = true;
  for (const TopoDS_Shape& piece : shape.pieces) {
    const Polyhedron facets = exact::guarded(0, [&] { return facet_piece(piece, shape, options, context); });
    solid = solid && facets.solid;
    append(result, facets);
  }
  result.solid = solid;
  return result;
}

}  // namespace ifckernel::kernel
