// Heals holes that are given as faces on a curved surface. Such a face and the sides of its hole share no edge with the
// rest of the shell, so only a shell that falls into pieces is looked at. A face with one loop becomes a hole of a face
// in another piece if all of that loop lies on it, clear of its border. That is decided in the parameter plane, by the
// loops that a line through the point crosses, and the surfaces need not be the same entity.

#include "kernel/repair/curved_hole_faces.hpp"

#include <algorithm>
#include <memory>

#include "kernel/math/subdivision.hpp"
#include "kernel/math/surface_chart.hpp"
#include "kernel/polygon/triangulate.hpp"
#include "kernel/repair/edge_uses.hpp"
#include "kernel/repair/face_graph.hpp"
#include "kernel/tolerances/healing.hpp"
#include "kernel/tolerances/surfaces.hpp"

namespace ifckernel::kernel {
namespace {

/// Each curved face is compared with all the others.
constexpr std::size_t kMostCurvedFaces = 1000;

using Outline = std::vector<Vec2>;

std::vector<Vec3> sample(const BrepLoop& loop, const std::vector<BrepEdge>& edges) {
  constexpr int kStepsPerBend = 4;
  std::vector<Vec3> points;
  for (const EdgeUse& use : loop.edges) {
    const TrimmedCurve& segment = edges[use.edge].segment;
    const std::vector<double> fractions = subdivided(breakpoints(segment), kStepsPerBend);
    for (std::size_t i = 1; i < fractions.size(); ++i)
      points.push_back(evaluate(segment, fractions[use.forward ? i : fractions.size() - 1 - i]).position);
  }
  return points;
}

/// A face in its parameter plane.
class Host {
 public:
  Host(const BrepFace& face, const std::vector<BrepEdge>& edges) : chart_(*face.surface), same_sense_(face.same_sense) {
    for (const BrepLoop& loop : face.loops) {
      if (!loop.edges.empty()) outlines_.push_back(trace(sample(loop, edges)));
    }
  }

  /// If the loop lies on the face, adds it as a hole, and returns whether it had to be reversed for that.
  std::optional<bool> take_hole(const std::vector<Vec3>& loop) {
    if (!std::ranges::all_of(loop, [&](const Vec3& point) { return holds(point); })) return std::nullopt;
    Outline outline = trace(loop);
    if (whole_periods(outline.back() - outline.front()) != Vec2{}) return std::nullopt;
    const bool reversed = (signed_area(outline) > 0) == same_sense_;
    if (reversed) std::ranges::reverse(outline);
    outlines_.push_back(std::move(outline));
    return reversed;
  }

 private:
  [[nodiscard]] Vec2 whole_periods(const Vec2& step) const {
    return {chart_.range(kU).whole_periods(step.x), chart_.range(kV).whole_periods(step.y)};
  }

  /// Without jumps, and back to its first point or to that one's image a period further.
  [[nodiscard]] Outline trace(const std::vector<Vec3>& points) const {
    Outline outline{chart_.project(points.back())};
    for (const Vec3& point : points) {
      const Vec2 uv = chart_.project(point, outline.back());
      outline.push_back(uv + whole_periods(outline.back() - uv));
    }
    return outline;
  }

  [[nodiscard]] bool holds(const Vec3& point) const {
    const Vec2 uv = chart_.project(point);
    const SurfacePoint at = chart_.evaluate(uv);
    const Vec2 step{tolerance::kHoleClearance / norm(at.du), tolerance::kHoleClearance / norm(at.dv) / 2};
    return distance(at.position, point) <= tolerance::kOnSurface && holds(uv + step) && holds(uv - step);
  }

  /// By parity, where the line along v leaves the face at both ends. Else by the direction of the nearest loop.
  [[nodiscard]] bool holds(const Vec2& uv) const {
    int above = 0;
    int below = 0;
    double nearest = Box::kFar;
    bool on_left = false;
    for (const Outline& outline : outlines_) {
      for (std::size_t i = 1; i < outline.size(); ++i) {
        const Vec2 shift = whole_periods(uv - outline[i]) - uv;
        const Vec2 a = outline[i - 1] + shift;
        const Vec2 b = outline[i] + shift;
        if ((a.x > 0) == (b.x > 0)) continue;
        const double height = std::lerp(a.y, b.y, a.x / (a.x - b.x));
        ++(height > 0 ? above : below);
        if (std::abs(height) >= nearest) continue;
        nearest = std::abs(height);
        on_left = (b.x > a.x) == (height < 0);
      }
    }
    const ParameterRange& v = chart_.range(kV);
    if (!v.closed && !v.has_pole()) return above % 2 == 1 && below % 2 == 1;
    return above + below > 0 && on_left == same_sense_;
  }

  SurfaceChart chart_;
  bool same_sense_;
  std::vector<Outline> outlines_;
};

FaceGroups find_pieces(const std::vector<BrepFace>& faces, std::size_t edge_count) {
  DisjointSets sets(faces.size());
  std::vector<Index> face_at(edge_count, kNoIndex);
  for (Index face = 0; face < faces.size(); ++face) {
    for (const BrepLoop& loop : faces[face].loops) {
      for (const EdgeUse& use : loop.edges) {
        if (face_at[use.edge] != kNoIndex) sets.unite(face, face_at[use.edge]);
        face_at[use.edge] = face;
      }
    }
  }
  return group_faces(static_cast<Index>(faces.size()), sets);
}

/// A cheap test before any point is inverted.
bool may_coincide(const Surface& a, const Surface& b) {
  const auto* first = std::get_if<BSplineSurface>(&a);
  const auto* second = std::get_if<BSplineSurface>(&b);
  return first != nullptr && second != nullptr ? first->points == second->points : a.index() == b.index();
}

}  // namespace

bool absorb_curved_hole_faces(std::vector<BrepFace>& faces, const std::vector<BrepEdge>& edges,
                              const Context& context) {
  const FaceGroups pieces = find_pieces(faces, edges.size());
  std::vector<Index> curved;
  for (Index face = 0; face < faces.size(); ++face) {
    const bool is_alone = pieces.faces[pieces.group_of[face]].size() == 1;
    if (!is_alone && !std::holds_alternative<Plane>(*faces[face].surface)) curved.push_back(face);
  }
  if (pieces.faces.size() < 2 || curved.size() > kMostCurvedFaces) return false;

  std::vector<std::unique_ptr<Host>> hosts(faces.size());
  bool absorbed = false;
  for (const Index patch : curved) {
    if (faces[patch].loops.size() != 1 || faces[patch].loops[0].edges.empty()) continue;
    context.checkpoint();
    const std::vector<Vec3> points = sample(faces[patch].loops[0], edges);
    for (const Index host : curved) {
      if (pieces.group_of[host] == pieces.group_of[patch] || !faces[host].surface ||
          !may_coincide(*faces[host].surface, *faces[patch].surface))
        continue;
      if (!hosts[host]) hosts[host] = std::make_unique<Host>(faces[host], edges);
      const std::optional<bool> reversed = hosts[host]->take_hole(points);
      if (!reversed) continue;
      BrepLoop& hole = faces[host].loops.emplace_back(std::move(faces[patch].loops[0]));
      hole.outer = false;
      if (*reversed) reverse_chain(hole.edges);
      faces[patch].surface = nullptr;
      absorbed = true;
      break;
    }
  }
  std::erase_if(faces, [](const BrepFace& face) { return !face.surface; });
  return absorbed;
}

}  // namespace ifckernel::kernel
