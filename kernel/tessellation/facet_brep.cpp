// Meshes a B-rep without Open CASCADE. Each edge is sampled once, as finely as all its faces need, and the faces are
// then meshed side by side on those points: a plane face stays a polygon, and a curved one is laid out by face_domain
// and filled by facet_curved_face. Faces that have an edge in common thus have its points in common. If a closed shell
// does not come out closed, the shape is declined.

#include <fmt/core.h>

#include <algorithm>

#include <atomic>
#include "kernel/repair/edge_uses.hpp"
#include "kernel/repair/heal.hpp"
#include "kernel/tessellation/facet.hpp"
#include "kernel/tessellation/facet_curved_face.hpp"
#include "kernel/tolerances/faces.hpp"

namespace ifckernel::kernel {
namespace {

bool is_planar(const BrepFace& face) { return std::holds_alternative<Plane>(*face.surface); }

bool is_doubly_curved(const Surface& surface) {
  const auto* revolved = std::get_if<RevolvedSurface>(&surface);
  return std::holds_alternative<Sphere>(surface) || std::holds_alternative<Torus>(surface) ||
         std::holds_alternative<BSplineSurface>(surface) || (revolved != nullptr && revolved->generatrix.curve);
}

/// Splits the chords about which the surface twists: triangles on them would stray, however straight the edge is.
std::vector<double> following_twist(const TrimmedCurve& segment, const std::vector<double>& fractions,
                                    const SurfaceChart& chart, const MeshTolerance& mesh_tolerance,
                                    const Context& context) {
  std::optional<Vec2> uv;
  const auto normal_at = [&](double fraction) {
    uv = chart.project(evaluate(segment, fraction).position, uv);
    return chart.normal(*uv, chart.evaluate(*uv));
  };
  std::vector<double> result{0};
  for (std::size_t i = 1; i < fractions.size(); ++i) {
    // A little inside the chord, as an end may be a pole or a crease.
    constexpr double kInset = 0.05;
    const Vec3 chord = evaluate(segment, fractions[i]).position - evaluate(segment, fractions[i - 1]).position;
    const Vec3 before = normal_at(std::lerp(fractions[i - 1], fractions[i], kInset));
    const Vec3 change = normal_at(std::lerp(fractions[i], fractions[i - 1], kInset)) - before;
    const double twist = norm(rejection(change, normalized(chord)));
    const Index parts = step_count(std::sqrt(twist * norm(chord) / 8 / mesh_tolerance.deflection), context);
    for (Index part = 1; part <= parts; ++part)
      result.push_back(std::lerp(fractions[i - 1], fractions[i], static_cast<double>(part) / parts));
  }
  return result;
}

/// A face that could not be triangulated within its sampled edges. Shorter chords on them may help.
struct UnfitBounds : Declined {
  explicit UnfitBounds(SourceId face) : Declined{face, "the bounds of a face cross or leave its surface"} {}
};

/// Meshes one shell. Each edge is sampled once, so its faces share the points.
/// That of a spline is sampled all over, so threads share those.
std::vector<SurfaceChart> charts_of(const std::vector<BrepFace>& faces, Context& context) {
  static const Surface placeholder = Plane{};
  std::vector<SurfaceChart> charts;
  charts.reserve(faces.size());
  std::vector<std::size_t> splines;
  for (const BrepFace& face : faces) {
    const bool is_spline = std::holds_alternative<BSplineSurface>(*face.surface);
    if (is_spline) splines.push_back(charts.size());
    charts.emplace_back(is_spline ? placeholder : *face.surface);
  }
  context.for_each(splines.size(), [&](std::size_t k, const Context& /*step*/) {
    charts[splines[k]] = SurfaceChart(*faces[splines[k]].surface);
  });
  return charts;
}

class ShellMesher {
 public:
  ShellMesher(const Brep& brep, const std::vector<BrepFace>& faces, const MeshTolerance& mesh_tolerance,
              const MeshTolerance& edge_tolerance, Context& context)
      : brep_(brep),
        faces_(faces),
        mesh_tolerance_(mesh_tolerance),
        edge_tolerance_(edge_tolerance),
        context_(context),
        edges_(brep.edges.size()),
        charts_(charts_of(faces, context)) {
    result_.points = brep.vertices;
    result_.solid = brep.solid;
    for (std::size_t i = 0; i < faces.size(); ++i) {
      for (const BrepLoop& loop : faces[i].loops) {
        for (const EdgeUse& use : loop.edges) note_use(use.edge, charts_[i]);
      }
    }
  }

  Polyhedron build() && {
    const bool colored = std::ranges::any_of(faces_, [](const BrepFace& face) { return face.material != nullptr; });
    sample_edges();
    std::vector<CurvedFace> curved(std::min(faces_.size(), kFacesAtOnce));
    for (std::size_t i = 0; i < faces_.size(); ++i) {
      if (i % kFacesAtOnce == 0) mesh_curved_faces(i, curved);
      add_face(faces_[i], curved[i % kFacesAtOnce]);
      enforce_limit("triangles", context_.limits().triangles, result_.face_count());
      if (colored) result_.face_materials.resize(result_.face_count(), palette_index(faces_[i].material));
    }
    if (!result_.normals.empty()) result_.normals.resize(result_.corner_count());
    return std::move(result_);
  }

  /// Whether the file gives every edge a face on both sides.
  [[nodiscard]] bool is_closed() const {
    return std::ranges::all_of(edges_, [](const SampledEdge& edge) { return edge.uses % 2 == 0; });
  }

 private:
  struct SampledEdge {
    int uses = 0;
    bool beside_double_curvature = false;
    std::vector<const SurfaceChart*> twisting;  ///< Its surfaces that may twist about it.
    std::vector<double> poles;                  ///< The fractions at which it passes over a pole of one of its faces.
    std::vector<Vec3> points;                   ///< Between its vertices.
    Index first_point = kNoIndex;               ///< Their place in the result, once a face there uses them.
  };

  /// A face's mesh on points of its own, of which the first are those of its loops.
  struct CurvedFace {
    Polyhedron mesh;
    std::vector<Index> shared;  ///< For each of those, its place in the result.
  };

  /// So many are meshed before their triangles are counted towards the limit.
  static constexpr std::size_t kFacesAtOnce = 64;

  void note_use(Index index, const SurfaceChart& chart) {
    SampledEdge& edge = edges_[index];
    const TrimmedCurve& segment = brep_.edges[index].segment;
    ++edge.uses;
    edge.beside_double_curvature = edge.beside_double_curvature || is_doubly_curved(chart.surface());
    if (std::holds_alternative<BSplineSurface>(chart.surface())) edge.twisting.push_back(&chart);
    for (const ParameterRange& range : chart.ranges()) {
      for (const std::optional<Vec3>& pole : range.poles) {
        if (!pole || std::min(distance(*pole, segment.start), distance(*pole, segment.end)) <= tolerance::kPole)
          continue;
        const double fraction = project(segment, *pole);
        const bool known = std::ranges::any_of(
            edge.poles, [&](double other) { return std::abs(other - fraction) < tolerance::kSamePolePassage; });
        if (!known && distance(evaluate(segment, fraction).position, *pole) <= tolerance::kPole)
          edge.poles.push_back(fraction);
      }
    }
  }

  void sample_edge(const TrimmedCurve& segment, SampledEdge& edge, const Context& context) const {
    std::ranges::sort(edge.poles);
    edge.poles.push_back(1);
    double from = 0;
    for (const double to : edge.poles) {
      const TrimmedCurve piece = subcurve(segment, from, to);
      std::vector<double> fractions =
          sample(piece, edge_tolerance_.finer(edge.beside_double_curvature ? 2 : 1), context);
      const auto* spline = std::get_if<BSplineCurve>(segment.curve.get());
      // Two curved edges between the same vertices must not fall together.
      if (fractions.size() == 2 && segment.curve && (spline == nullptr || spline->basis.degree > 1))
        fractions = {0, 0.5, 1};
      for (const SurfaceChart* chart : edge.twisting)
        fractions = following_twist(piece, fractions, *chart, edge_tolerance_.finer(2), context);
      for (const double fraction : std::span(fractions).subspan(1))
        edge.points.push_back(evaluate(piece, fraction).position);
      from = to;
    }
    edge.points.pop_back();
  }

  void sample_edges() {
    std::vector<Index> bent;
    for (Index index = 0; index < edges_.size(); ++index) {
      const SampledEdge& edge = edges_[index];
      if (edge.uses > 0 && (brep_.edges[index].segment.curve || !edge.poles.empty() || !edge.twisting.empty()))
        bent.push_back(index);
    }
    std::atomic<std::size_t> points = 0;
    context_.for_each(bent.size(), [&](std::size_t i, const Context& context) {
      context.checkpoint();
      sample_edge(brep_.edges[bent[i]].segment, edges_[bent[i]], context);
      points += edges_[bent[i]].points.size();
      if (static_cast<double>(points.load()) > limit())
        exceed_limit("triangles", context.limits().triangles, limit() + 1, 0);
    });
  }

  [[nodiscard]] double limit() const { return static_cast<double>(context_.limits().triangles); }

  void append_points(const BrepLoop& loop, std::vector<Index>& points) {
    for (const EdgeUse& use : loop.edges) {
      SampledEdge& edge = edges_[use.edge];
      if (edge.first_point == kNoIndex) {
        edge.first_point = static_cast<Index>(result_.points.size());
        result_.points.insert(result_.points.end(), edge.points.begin(), edge.points.end());
      }
      points.push_back(start_of(brep_, use));
      const auto count = static_cast<Index>(edge.points.size());
      for (Index i = 0; i < count; ++i) points.push_back(edge.first_point + (use.forward ? i : count - 1 - i));
    }
  }

  /// Whether each edge starts where the one before it ends.
  [[nodiscard]] bool is_connected(const BrepLoop& loop) const {
    for (std::size_t i = 0; i < loop.edges.size(); ++i) {
      const Index end = end_of(brep_, loop.edges[i]);
      const Index next_start = start_of(brep_, loop.edges[(i + 1) % loop.edges.size()]);
      const Vec3 gap = brep_.vertices[end] - brep_.vertices[next_start];
      if (squared_norm(gap) > tolerance::kLoopGap * tolerance::kLoopGap) return false;
    }
    return true;
  }

  /// Those among the next faces from `first` on.
  void mesh_curved_faces(std::size_t first, std::vector<CurvedFace>& meshes) {
    context_.checkpoint();
    std::vector<std::size_t> curved;
    std::vector<std::vector<std::vector<Index>>> loops;
    for (std::size_t i = first; i < std::min(faces_.size(), first + kFacesAtOnce); ++i) {
      const BrepFace& face = faces_[i];
      if (!std::ranges::all_of(face.loops, [&](const BrepLoop& loop) { return is_connected(loop); }))
        throw Declined{face.source, "the edges of a face do not join"};
      if (is_planar(face)) continue;
      curved.push_back(i);
      for (std::vector<std::vector<Index>>& own = loops.emplace_back(); const BrepLoop& loop : face.loops) {
        append_points(loop, own.emplace_back());
        if (!face.same_sense) std::ranges::reverse(own.back());
      }
    }
    context_.for_each(curved.size(), [&](std::size_t k, Context& context) {
      CurvedFace& own = meshes[curved[k] - first] = on_own_points(loops[k]);
      mesh_curved_face(faces_[curved[k]], charts_[curved[k]], loops[k], own.mesh, context);
    });
  }

  /// Numbers the loops' points anew.
  [[nodiscard]] CurvedFace on_own_points(std::vector<std::vector<Index>>& loops) const {
    CurvedFace face;
    for (const std::vector<Index>& loop : loops) face.shared.insert(face.shared.end(), loop.begin(), loop.end());
    std::ranges::sort(face.shared);
    face.shared.erase(std::unique(face.shared.begin(), face.shared.end()), face.shared.end());
    for (const Index point : face.shared) face.mesh.points.push_back(result_.points[point]);
    for (std::vector<Index>& loop : loops) {
      for (Index& point : loop)
        point = static_cast<Index>(std::ranges::lower_bound(face.shared, point) - face.shared.begin());
    }
    return face;
  }

  void mesh_curved_face(const BrepFace& face, const SurfaceChart& chart, const std::vector<std::vector<Index>>& loops,
                        Polyhedron& mesh, Context& context) const {
    context.checkpoint();
    std::optional<FaceDomain> domain = make_face_domain(chart, loops, mesh.points, edge_tolerance_.finer(2), context);
    if (!domain && brep_.solid && faces_.size() == 1) {
      domain = make_face_domain(chart, {}, mesh.points, edge_tolerance_.finer(2), context);
      context.warn(codes::kLoopsIgnored, face.source,
                   "The loops of a closed face make no sense, so it is all of its surface.");
    }
    if (!domain) throw Declined{face.source, "a face could not be laid flat"};
    if (domain->reversed_loops)
      context.debug(face.source, "The loops of the face run the wrong way, and were reversed for meshing.");
    const std::optional<double> gap = facet_curved_face(*domain, face.same_sense, mesh_tolerance_, context, mesh);
    if (!gap) throw UnfitBounds(face.source);
    if (*gap > tolerance::kEdgeOffSurface) {
      context.warn(codes::kEdgeOffSurface, face.source,
                   fmt::format("An edge lies {:.2g} m off the face's surface.", *gap));
    }
  }

  void add_face(const BrepFace& face, const CurvedFace& curved) {
    if (is_planar(face)) {
      for (const BrepLoop& loop : face.loops) {
        append_points(loop, result_.corners);
        result_.end_loop();
      }
      return result_.end_face();
    }
    const auto& [mesh, shared] = curved;
    const auto to_result = static_cast<Index>(result_.points.size() - shared.size());
    result_.points.insert(result_.points.end(), mesh.points.begin() + std::ssize(shared), mesh.points.end());
    result_.normals.resize(result_.corner_count());
    result_.normals.insert(result_.normals.end(), mesh.normals.begin(), mesh.normals.end());
    for (Index triangle = 0; triangle < mesh.face_count(); ++triangle) {
      for (const Index point : mesh.loop(triangle))
        result_.corners.push_back(point < shared.size() ? shared[point] : point + to_result);
      result_.end_loop();
      result_.end_face();
    }
  }

  Index palette_index(const MaterialPtr& material) {
    if (!material) return kNoIndex;
    const auto index = static_cast<Index>(std::ranges::find(result_.materials, material) - result_.materials.begin());
    if (index == result_.materials.size()) result_.materials.push_back(material);
    return index;
  }

  const Brep& brep_;
  const std::vector<BrepFace>& faces_;
  MeshTolerance mesh_tolerance_;
  MeshTolerance edge_tolerance_;
  Context& context_;
  std::vector<SampledEdge> edges_;
  std::vector<SurfaceChart> charts_;
  Polyhedron result_;
};

struct ShellFacets {
  Polyhedron polyhedron;
  bool closed = false;
};

/// Where a surface bends sharply beside an edge, the edge's chords can be too long for any triangle on them to fit.
/// Shorter chords are far cheaper than the exact way, whose mesher takes minutes over a large free-form face.
ShellFacets facet_shell(const Brep& brep, const std::vector<BrepFace>& faces, const MeshTolerance& mesh_tolerance,
                        Context& context) {
  const auto attempt = [&](const MeshTolerance& edge_tolerance) {
    Context own = context.branch();
    ShellMesher mesher(brep, faces, mesh_tolerance, edge_tolerance, own);
    const bool closed = mesher.is_closed();
    ShellFacets facets{std::move(mesher).build(), closed};
    context.report(own.findings());
    return facets;
  };
  constexpr double kFinerEdges = 16;
  try {
    return attempt(mesh_tolerance);
  } catch (const UnfitBounds& unfit) {
    context.debug(
        unfit.source,
        "The face does not fit the chords of its edges, so the shell is meshed again with edges {} times as fine.",
        kFinerEdges);
  }
  return attempt(mesh_tolerance.finer(kFinerEdges));
}

void reverse_all_faces(Polyhedron& polyhedron) {
  for (Index face = 0; face < polyhedron.face_count(); ++face) reverse_face(polyhedron, face);
}

}  // namespace

Polyhedron facet_brep(const Brep& brep, const MeshTolerance& mesh_tolerance, Context& context) {
  Polyhedron result;
  for (const std::vector<BrepFace>& faces : brep.shells) {
    auto [raw, closed] = facet_shell(brep, faces, mesh_tolerance, context);

    const bool first = &faces == brep.shells.data();
    const bool cavity = brep.solid && !first;
    // Healing makes a closed shell face outward, so a cavity is healed as the solid that would fill it.
    if (cavity) reverse_all_faces(raw);
    HealedPolyhedron healed = heal_connections(raw, context);
    if (closed && !std::ranges::all_of(healed.shells, &PolyhedronShell::closed)) {
      throw Declined{0, "its faces did not close"};
    }
    if (cavity) reverse_all_faces(healed.polyhedron);
    if (first) {
      result = std::move(healed.polyhedron);
    } else {
      append(result, healed.polyhedron);
    }
  }
  return result;
}

}  // namespace ifckernel::kernel
