// Reads faces with their topology. Each vertex, edge and surface of the file is read once, so faces that share them
// there share them in the result. Vertices at the very same point are one too, and so are straight edges between the
// same vertices. An edge whose curve has corners becomes a run of edges. If nothing is curved, the result is a
// polyhedron.

#include <algorithm>
#include <map>
#include <tuple>

#include "converters/placements/axes.hpp"
#include "converters/surfaces/surface.hpp"
#include "converters/topology/edge_curve.hpp"
#include "converters/topology/id_table.hpp"
#include "converters/topology/shells.hpp"
#include "kernel/repair/curved_hole_faces.hpp"
#include "kernel/repair/hole_faces.hpp"

namespace ifckernel::converters {
namespace {

using kernel::BrepFace;
using kernel::BrepLoop;
using kernel::EdgeUse;
using kernel::Index;

/// Consecutive edges of the result that stand for one edge of the file.
struct EdgeRun {
  Index first = 0;
  Index count = 0;
};

struct RunUse {
  EdgeRun run;
  bool forward = true;
};

class BrepReader {
 public:
  explicit BrepReader(Reader& reader) : reader_(reader) {}

  kernel::Shape::Node read(std::span<const Shell> shells, bool solid) {
    brep_.solid = solid;
    std::vector<std::vector<Entity>> entities;
    for (const Shell& shell : shells) {
      brep_.shells.emplace_back();
      entities.emplace_back();
      for (const FaceUse& use : shell) {
        reader_.context().checkpoint();
        if (reader_.attempt(use.face, [&] { add_face(use); })) entities.back().push_back(use.face);
      }
    }
    for (std::size_t shell = 0; shell < entities.size(); ++shell) set_surfaces(entities[shell], brep_.shells[shell]);
    if (!is_curved_) return to_polyhedron(brep_);
    std::erase_if(brep_.shells, [](const std::vector<BrepFace>& faces) { return faces.empty(); });
    return std::move(brep_);
  }

 private:
  /// Surfaces follow later: a polyhedron needs none.
  void add_face(const FaceUse& use) {
    BrepFace face{.material = use.material, .source = use.face.id()};
    for (const Value& reference : use.face[Attr::Bounds]) {
      BrepLoop loop = read_loop(reference.entity(Type::IfcFaceBound));
      if (!loop.edges.empty() || loop.vertex != kernel::kNoIndex) face.loops.push_back(std::move(loop));
    }
    if (use.face.is(Type::IfcFaceSurface)) {
      const Entity surface = use.face[Attr::FaceSurface].entity(Type::IfcSurface);
      is_curved_ = is_curved_ || !surface.is(Type::IfcPlane);
      const Index first_user = first_users_.get(surface.id(), [&] { return face_count_; });
      has_shared_surface_ = has_shared_surface_ || first_user != face_count_;
    }
    ++face_count_;
    brep_.shells.back().push_back(std::move(face));
  }

  void set_surfaces(const std::vector<Entity>& entities, std::vector<BrepFace>& faces) {
    // A polyhedron needs its planes only to tell holes from faces, and only if some face shares its plane.
    if (!is_curved_ && !has_shared_surface_) return;
    for (std::size_t i = 0; i < faces.size(); ++i) {
      if (!is_curved_ && !entities[i].is(Type::IfcFaceSurface)) continue;
      reader_.attempt(
          entities[i], [&] { set_surface(entities[i], faces[i]); }, is_curved_ ? Severity::error : Severity::warning);
    }
    if (is_curved_) std::erase_if(faces, [](const BrepFace& face) { return !face.surface; });
    if (!brep_.solid) return;
    // Curved ones go first, as they are told by the pieces that the shell falls into.
    const bool on_curved = is_curved_ && absorb_curved_hole_faces(faces, brep_.edges, reader_.context());
    if ((has_shared_surface_ && absorb_hole_faces(faces, brep_.edges, reader_.context())) || on_curved) {
      reader_.warn(codes::kHoleAsFace, entities[0], "Faces that lie on other faces were taken as holes in them.");
    }
  }

  void set_surface(Entity entity, BrepFace& face) {
    if (!entity.is(Type::IfcFaceSurface)) {
      face.surface = std::make_shared<const kernel::Surface>(plane_through(entity, face));
      return;
    }
    const Entity surface = entity[Attr::FaceSurface].entity();
    const Index known = surface_indices_.get(surface.id(), [&] {
      const bool is_checked = !surface.is(Type::IfcElementarySurface) && !surface.is(Type::IfcBSplineSurface);
      surfaces_.push_back(read_surface(reader_, surface, is_checked ? sample_edges(face) : std::vector<Vec3>()));
      return static_cast<Index>(surfaces_.size() - 1);
    });
    face.same_sense = entity[Attr::SameSense].boolean_or(true) == surfaces_[known].same_sense;
    face.surface = surfaces_[known].surface;
  }

  [[nodiscard]] Vec3 point_on(EdgeUse use, double fraction) const {
    return evaluate(brep_.edges[use.edge].segment, use.forward ? fraction : 1 - fraction).position;
  }

  [[nodiscard]] std::vector<Vec3> sample_edges(const BrepFace& face) const {
    constexpr std::size_t kMostSamples = 8;
    std::vector<Vec3> points;
    for (const BrepLoop& loop : face.loops) {
      for (std::size_t i = 0; i < loop.edges.size() && points.size() < kMostSamples; ++i) {
        points.push_back(point_on(loop.edges[i], 0.5));
      }
    }
    return points;
  }

  /// The plane of the largest loop, for a face that names no surface.
  [[nodiscard]] kernel::Plane plane_through(Entity entity, const BrepFace& face) const {
    Vec3 origin;
    Vec3 normal;
    for (const BrepLoop& loop : face.loops) {
      if (loop.edges.empty()) continue;
      const Vec3 first = point_on(loop.edges.front(), 0);
      Vec3 area;
      for (const EdgeUse use : loop.edges) {
        for (const double fraction : {0.0, 0.25, 0.5, 0.75})
          area += cross(point_on(use, fraction) - first, point_on(use, fraction + 0.25) - first);
      }
      if (norm(area) > norm(normal)) std::tie(origin, normal) = std::pair(first, area);
    }
    if (normal == Vec3{}) fail(codes::kDegenerateGeometry, entity, "The face has no area.");
    return {frame(origin, normalized(normal), {1, 0, 0})};
  }

  BrepLoop read_loop(Entity bound) {
    const Entity entity = bound[Attr::Bound].entity(Type::IfcLoop);
    BrepLoop loop{.outer = bound.is(Type::IfcFaceOuterBound)};
    if (entity.is(Type::IfcVertexLoop)) {
      loop.vertex = read_vertex(entity[Attr::LoopVertex]);
    } else {
      loop.edges = entity.is(Type::IfcPolyLoop) ? read_polygon(entity) : read_edges(entity);
    }
    if (!bound[Attr::Orientation].boolean_or(true)) {
      std::ranges::reverse(loop.edges);
      for (EdgeUse& use : loop.edges) use.forward = !use.forward;
    }
    return loop;
  }

  std::vector<EdgeUse> read_polygon(Entity loop) {
    std::vector<Index> corners;
    for (const Value& point : loop[Attr::Polygon]) corners.push_back(vertex_at(read_point(reader_, point)));
    std::vector<EdgeUse> uses;
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const Index start = corners[i];
      const Index end = corners[(i + 1) % corners.size()];
      if (start != end) uses.push_back(straight_edge(start, end, loop));
    }
    return uses;
  }

  std::vector<EdgeUse> read_edges(Entity loop) {
    std::vector<RunUse> runs;
    for (const Value& reference : loop[Attr::EdgeList]) {
      Entity edge = reference.entity(Type::IfcEdge);
      bool forward = true;
      for (std::uint64_t depth = 0; edge.is(Type::IfcOrientedEdge); ++depth) {
        if (depth == reader_.limits().reference_depth)
          fail(codes::kCyclicReference, edge, "The edge refers to itself.");
        if (!edge[Attr::Orientation].boolean_or(true)) forward = !forward;
        edge = edge[Attr::EdgeElement].entity(Type::IfcEdge);
      }
      const RunUse use = edge_runs_[edge_indices_.get(edge.id(), [&] { return add_edge(edge); })];
      if (use.run.count == 0) {
        reader_.context().debug(edge.id(), "The edge has no length, and is left out of the loop #{}.", loop.id());
        continue;
      }
      const bool along_run = use.forward == forward;
      runs.push_back({use.run, along_run});
    }
    if (orient_edges(runs))
      reader_.warn(codes::kEdgesReoriented, loop, "Edges did not follow one another, and were turned.");
    std::vector<EdgeUse> uses;
    uses.reserve(runs.size());
    for (const auto& [run, forward] : runs) {
      for (Index i = 0; i < run.count; ++i) uses.push_back({run.first + (forward ? i : run.count - 1 - i), forward});
    }
    return uses;
  }

  [[nodiscard]] Index head(const RunUse& use) const {
    return use.forward ? brep_.edges[use.run.first + use.run.count - 1].end : brep_.edges[use.run.first].start;
  }
  [[nodiscard]] Index tail(const RunUse& use) const { return head({use.run, !use.forward}); }

  /// If the loop is broken and reversing edges closes it, does so and returns true.
  bool orient_edges(std::vector<RunUse>& runs) const {
    const auto is_closed = [&](const std::vector<RunUse>& chain) {
      for (std::size_t i = 0; i < chain.size(); ++i) {
        if (head(chain[i]) != tail(chain[(i + 1) % chain.size()])) return false;
      }
      return true;
    };
    if (is_closed(runs)) return false;
    for (const bool first_forward : {runs[0].forward, !runs[0].forward}) {
      std::vector<RunUse> chain = runs;
      chain[0].forward = first_forward;
      for (std::size_t i = 1; i < chain.size(); ++i) {
        if (tail(chain[i]) != head(chain[i - 1])) chain[i].forward = !chain[i].forward;
      }
      if (!is_closed(chain)) continue;
      runs = std::move(chain);
      return true;
    }
    return false;
  }

  Index add_edge(Entity edge) {
    Index start = read_vertex(edge[Attr::EdgeStart]);
    const Index end = read_vertex(edge[Attr::EdgeEnd]);
    const kernel::Path path = read_edge_path(reader_, edge, Vec3(brep_.vertices[start]), Vec3(brep_.vertices[end]));
    if (path.size() == 1 && !path[0].curve) {
      const EdgeUse use = straight_edge(start, end, edge);
      edge_runs_.push_back({{use.edge, 1}, use.forward});
    } else {
      edge_runs_.push_back({{static_cast<Index>(brep_.edges.size()), static_cast<Index>(path.size())}});
      for (const kernel::TrimmedCurve& segment : path) {
        const Index next = &segment == &path.back() ? end : vertex_at(segment.end);
        brep_.edges.push_back({std::exchange(start, next), next, segment, edge.id()});
        is_curved_ = is_curved_ || segment.curve;
      }
    }
    return edge_runs_.size() - 1;
  }

  /// Polygons name no edges, so a straight edge is known by its vertices.
  EdgeUse straight_edge(Index start, Index end, Entity source) {
    const Index edge = straight_edges_.get(EntityId{std::min(start, end)} << 32U | std::max(start, end), [&] {
      brep_.edges.push_back({start, end, {brep_.vertices[start], brep_.vertices[end]}, source.id()});
      return static_cast<Index>(brep_.edges.size() - 1);
    });
    return {edge, brep_.edges[edge].start == start};
  }

  Index read_vertex(const Value& reference) {
    return vertex_indices_.get(reference.reference(), [&] {
      return vertex_at(read_any_point(reader_, reference.entity(Type::IfcVertexPoint)[Attr::VertexGeometry]));
    });
  }

  /// Vertices at the very same place are one: polygons, and some exporters, share them in no other way.
  Index vertex_at(const Vec3& point) {
    const auto [entry, is_new] = vertices_by_place_.try_emplace({point.x, point.y, point.z}, brep_.vertices.size());
    if (is_new) brep_.vertices.push_back(point);
    return entry->second;
  }

  Reader& reader_;
  kernel::Brep brep_;
  bool is_curved_ = false;
  bool has_shared_surface_ = false;
  Index face_count_ = 0;
  IdTable first_users_;  ///< Of each surface.
  IdTable vertex_indices_;
  std::map<std::tuple<double, double, double>, Index> vertices_by_place_;
  IdTable edge_indices_;  ///< Into edge_runs_.
  std::vector<RunUse> edge_runs_;
  IdTable straight_edges_;
  IdTable surface_indices_;
  std::vector<OrientedSurface> surfaces_;
};

}  // namespace

kernel::Shape::Node read_advanced_faces(Reader& reader, std::span<const Shell> shells, bool solid) {
  return BrepReader(reader).read(shells, solid);
}

}  // namespace ifckernel::converters
