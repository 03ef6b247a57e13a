// Fills cracks with exact solids. The plug between two faces is what both sweep through as they move towards each other
// by the gap, along the normal of one. So it ends flush with whichever ends first, and is nowhere thicker than
// the gap.

#include "kernel/unite/plugs.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "kernel/repair/edge_table.hpp"
#include "kernel/repair/patches.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/unions.hpp"
#include "kernel/unite/prism.hpp"

namespace ifckernel::kernel {
namespace {

/// A plug that is thinner or narrower than this closes nothing that a hair would not.
constexpr double kThinnestPlug = 2 * tolerance::kFlush;

/// How far another plane is over the points of a face, along the face's normal.
struct Headroom {
  Vec3 origin;
  Vec3 slope;

  Headroom(const FacePlane& floor, const FacePlane& ceiling)
      : origin(ceiling.origin), slope(ceiling.normal / -dot(floor.normal, ceiling.normal)) {}

  [[nodiscard]] double at(const Vec3& point) const { return dot(point - origin, slope); }
};

/// Whether some of the step has the ceiling over it, within the gap.
bool passes_under(const FaceIndex& surface, const Step& step, Index ceiling, double gap) {
  const std::vector<Vec3>& points = surface.polyhedron().points;
  const Vec3& up = surface.plane(step.face).normal;
  const Headroom headroom(surface.plane(step.face), surface.plane(ceiling));
  const auto is_low = [&](const Vec3& point) {
    return headroom.at(point) > kThinnestPlug && headroom.at(point) <= gap;
  };
  const Vec3& from = points[step.from];
  const Vec3& to = points[step.to];
  for (const Vec3& point : {from, (from + to) / 2, to}) {
    if (is_low(point) && surface.touches(ceiling, point + up * headroom.at(point), tolerance::kFlush)) return true;
  }
  const Vec3 sideways = cross(to - from, up);
  bool crosses_border = false;
  surface.for_each_side_of(ceiling, [&](Index a, Index b) {
    const double first = dot(points[a] - from, sideways);
    const double last = dot(points[b] - from, sideways);
    if (crosses_border || (first > 0) == (last > 0)) return;
    const Vec3 under = from + rejection(lerp(points[a], points[b], first / (first - last)) - from, up);
    crosses_border = dot(under - from, under - to) <= 0 && is_low(under);
  });
  return crosses_border;
}

/// A block that holds the columns over the face in which the headroom is at most the gap.
Polyhedron low_columns(const FacePlane& floor, const Headroom& headroom, double gap) {
  const Vec3 rise = rejection(headroom.slope, floor.normal);
  const Vec3 downhill = -normalized(rise);
  const Vec3 border = floor.origin + downhill * ((headroom.at(floor.origin) - gap) / norm(rise));
  const double size = 2 * (diagonal(floor.box) + gap);
  const Vec3 across = cross(floor.normal, downhill) * size;
  return parallelepiped(border - across - floor.normal * gap, downhill * size, 2 * across, floor.normal * (3 * gap));
}

std::optional<Polyhedron> plug_between(const FaceIndex& surface, Index floor, Index ceiling, double gap,
                                       const Context& context) {
  const Polyhedron& polyhedron = surface.polyhedron();
  const FacePlane& plane = surface.plane(floor);
  const Headroom headroom(plane, surface.plane(ceiling));
  double least = Box::kFar;
  double greatest = -Box::kFar;
  surface.for_each_side_of(floor, [&](Index from, Index /*to*/) {
    least = std::min(least, headroom.at(polyhedron.points[from]));
    greatest = std::max(greatest, headroom.at(polyhedron.points[from]));
  });
  if (least > gap || greatest <= kThinnestPlug) return std::nullopt;

  // Each prism reaches past the other's face, so that the plug lies between the faces themselves.
  const Vec3 sweep = plane.normal * (2 * std::min(gap, greatest));
  std::vector operands{prism_on(polyhedron, floor, sweep), prism_on(polyhedron, ceiling, -sweep)};
  if (greatest > gap + tolerance::kFlush) operands.push_back(low_columns(plane, headroom, gap));
  Polyhedron plug = combine(Boolean::Operation::intersect, operands, true, context).polyhedron;
  double area = 0;
  for (Index face = 0; face < plug.face_count(); ++face) area += norm(face_area_vector(plug, face));
  if (!(2 * signed_volume(plug) > kThinnestPlug * area)) return std::nullopt;
  return plug;
}

/// A convex edge.
struct Ridge {
  Vec3 from;
  Vec3 to;
  std::array<Vec3, 2> flanks;  ///< Unit vectors that lead from it into its two faces.
  Index face = 0;

  /// Whether the edge is nearer than its faces to what lies in that direction.
  [[nodiscard]] bool points_to(const Vec3& direction) const {
    return std::max(dot(flanks[0], direction), dot(flanks[1], direction)) <= tolerance::kLeastRise;
  }
};

std::vector<Ridge> ridges_of(const FaceIndex& surface, const std::vector<bool>& is_chosen) {
  const Polyhedron& polyhedron = surface.polyhedron();
  const std::vector<Index> face_of = faces_of_corners(polyhedron);
  std::vector<Ridge> ridges;
  EdgeTable(polyhedron).for_each_edge([&](Index low, std::span<const EdgeTable::Use> uses) {
    if (uses.size() != 2) return;
    const Index left = face_of[uses[uses[0].rising ? 0 : 1].corner];
    const Index right = face_of[uses[uses[0].rising ? 1 : 0].corner];
    if (!is_chosen[left] && !is_chosen[right]) return;
    const Vec3 along = normalized(polyhedron.points[uses[0].high] - polyhedron.points[low]);
    const std::array flanks{cross(surface.plane(left).normal, along), cross(along, surface.plane(right).normal)};
    if (dot(flanks[1], surface.plane(left).normal) < -tolerance::kLeastRise)
      ridges.push_back({polyhedron.points[low], polyhedron.points[uses[0].high], flanks, left});
  });
  return ridges;
}

/// It covers both edges where they run alongside, and reaches a hair beyond them.
std::optional<Polyhedron> board_between(const Ridge& own, const Ridge& other, double gap) {
  const Vec3 along = normalized(own.to - own.from);
  if (std::abs(dot(along, normalized(other.to - other.from))) < tolerance::kAlongsideCosine) return std::nullopt;
  const std::array on_own{nearest_on_segment(own.from, own.to, other.from),
                          nearest_on_segment(own.from, own.to, other.to)};
  const std::array on_other{nearest_on_segment(other.from, other.to, on_own[0]),
                            nearest_on_segment(other.from, other.to, on_own[1])};
  if (distance(on_own[0], on_own[1]) <= kThinnestPlug) return std::nullopt;
  if (std::max(distance(on_own[0], on_other[0]), distance(on_own[1], on_other[1])) > gap) return std::nullopt;
  const Vec3 offset = rejection(on_other[0] - on_own[0] + on_other[1] - on_own[1], along) / 2;
  const Vec3 across = normalized(offset);
  if (norm(offset) <= kThinnestPlug || !own.points_to(across) || !other.points_to(-across)) return std::nullopt;

  const Vec3 up = cross(along, across);
  Box box;
  for (const Vec3& point : {on_own[0], on_own[1], on_other[0], on_other[1]})
    extend(box, Vec3{dot(point - own.from, along), dot(point - own.from, across), dot(point - own.from, up)});
  box = grown(box, tolerance::kHairFactor * tolerance::kFlush);
  const Vec3 size = box.high - box.low;
  return parallelepiped(Transform{along, across, up, own.from}.point(box.low), along * size.x, across * size.y,
                        up * size.z);
}

}  // namespace

std::vector<Filler> plugs_between_faces(const FaceIndex& surface, std::span<const Step> steps, double gap,
                                        const Context& context) {
  std::set<std::pair<Index, Index>> pairs;  // A floor and a ceiling.
  const auto size_of = [&](Index face) { return std::pair(diagonal(surface.plane(face).box), face); };
  for (const Step& step : steps) {
    context.checkpoint();
    const Vec3& normal = surface.plane(step.face).normal;
    Box swept = box_about(surface.polyhedron().points[step.from], surface.polyhedron().points[step.to]);
    extend(swept, Box{swept.low + normal * gap, swept.high + normal * gap});
    surface.for_each_near(grown(swept, tolerance::kFlush), [&](Index ceiling) {
      if (dot(normal, surface.plane(ceiling).normal) > tolerance::kFacingCosine) return;
      const bool is_smaller = size_of(step.face) < size_of(ceiling);
      const auto pair = is_smaller ? std::pair(step.face, ceiling) : std::pair(ceiling, step.face);
      if (pairs.contains(pair) || !passes_under(surface, step, ceiling, gap)) return;
      pairs.insert(pair);
      // Between faces that lean, the shortest way may be along either normal.
      if (tilt_between(surface.plane(step.face), surface.plane(ceiling)) > tolerance::kFlushTilt)
        pairs.emplace(pair.second, pair.first);
    });
  }
  std::vector<Filler> plugs;
  for (const auto& [floor, ceiling] : pairs) {
    if (auto plug = plug_between(surface, floor, ceiling, gap, context)) plugs.push_back({std::move(*plug), floor});
  }
  return plugs;
}

std::vector<Filler> boards_between_edges(const FaceIndex& surface, std::span<const Step> steps, double gap,
                                         const Context& context) {
  std::vector<bool> is_chosen(surface.polyhedron().face_count());
  for (const Step& step : steps) is_chosen[step.face] = true;
  const std::vector<Ridge> ridges = ridges_of(surface, is_chosen);
  std::vector<Box> boxes;
  boxes.reserve(ridges.size());
  for (const Ridge& ridge : ridges) boxes.push_back(box_about(ridge.from, ridge.to));
  const BoxTree tree(boxes);
  std::vector<Filler> boards;
  for (Index own = 0; own < ridges.size(); ++own) {
    context.checkpoint();
    tree.for_each_overlap(grown(boxes[own], gap), [&](Index other) {
      if (other <= own) return;
      if (auto board = board_between(ridges[own], ridges[other], gap))
        boards.push_back({std::move(*board), ridges[own].face});
    });
  }
  return boards;
}

}  // namespace ifckernel::kernel
