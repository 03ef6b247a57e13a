#include "kernel/shape/mend_faces.hpp"

#include <algorithm>
#include <utility>

#include "kernel/polygon/triangulate.hpp"
#include "kernel/shape/edge_table.hpp"
#include "kernel/shape/flattening.hpp"
#include "kernel/tolerances.hpp"

namespace ifckernel::kernel {
namespace {

void copy_face(const Polyhedron& source, Index face, Polyhedron& target) {
  for (Index loop = source.face_starts[face]; loop < source.face_starts[face + 1]; ++loop)
    copy_loop(source, loop, target);
  end_face_like(source, face, target);
}

/// Goes by a few corners, as one may touch the outline.
bool lies_within(const Polyhedron& polyhedron, Index loop, const Flattening& flatten, std::span<const Vec2> outline) {
  const std::span<const Index> ring = polyhedron.loop(loop);
  const auto at = [&](std::size_t third) { return flatten(polyhedron.points[ring[third * ring.size() / 3]]); };
  const Vec2 middle = (at(0) + at(1) + at(2)) * (1.0 / 3);
  int votes = 0;
  for (std::size_t third = 0; third < 3; ++third) {
    constexpr double kInset = 1e-3;
    votes += static_cast<int>(winding_number(outline, lerp(at(third), middle, kInset)) != 0);
  }
  return votes > 0;
}

void copy_arranged(const Polyhedron& source, Index face, Polyhedron& target) {
  std::vector<std::pair<Vec3, Index>> loops;
  for (Index loop = source.face_starts[face]; loop < source.face_starts[face + 1]; ++loop) {
    loops.emplace_back(loop_area_vector(source, loop), loop);
  }
  while (!loops.empty()) {
    const auto [normal, outer] =
        *std::ranges::max_element(loops, {}, [](const auto& loop) { return squared_norm(loop.first); });
    const Flattening flatten(normal);
    std::vector<Vec2> outline;
    for (const Index point : source.loop(outer)) outline.push_back(flatten(source.points[point]));
    copy_loop(source, outer, target);
    std::vector<std::pair<Vec3, Index>> outside;
    for (const auto& [area, loop] : loops) {
      if (loop == outer) continue;
      if (!lies_within(source, loop, flatten, outline)) {
        outside.emplace_back(area, loop);
        continue;
      }
      copy_loop(source, loop, target);
      if (dot(area, normal) > 0) reverse_loop(target, target.loop_count() - 1);
    }
    end_face_like(source, face, target);
    loops = std::move(outside);
  }
}

/// Corners.
using Lobe = std::vector<Index>;

/// The loop, cut wherever it comes back to a point. `places` has room for each point.
std::vector<Lobe> lobes_of(const Polyhedron& polyhedron, Index loop, std::vector<Index>& places) {
  std::vector<Lobe> lobes;
  Lobe open;
  for (Index corner = polyhedron.loop_starts[loop]; corner < polyhedron.loop_starts[loop + 1]; ++corner) {
    Index& place = places[polyhedron.corners[corner]];
    if (place < open.size() && polyhedron.corners[open[place]] == polyhedron.corners[corner]) {
      lobes.emplace_back(open.begin() + place, open.end());
      open.resize(place);
    }
    place = static_cast<Index>(open.size());
    open.push_back(corner);
  }
  lobes.push_back(std::move(open));
  return lobes;
}

bool has_pinched_loop(const Polyhedron& polyhedron) {
  std::vector<Index> last_loops(polyhedron.points.size(), kNoIndex);
  for (Index loop = 0; loop < polyhedron.loop_count(); ++loop) {
    for (const Index point : polyhedron.loop(loop)) {
      if (std::exchange(last_loops[point], loop) == loop) return true;
    }
  }
  return false;
}

bool runs_about(const Polyhedron& polyhedron, const Lobe& lobe, const Vec3& normal) {
  const auto at = [&](std::size_t i) { return polyhedron.points[polyhedron.corners[lobe[i]]]; };
  double area = 0;
  for (std::size_t i = 2; i < lobe.size(); ++i) area += dot(cross(at(i - 1) - at(0), at(i) - at(0)), normal);
  return area > 0;
}

bool is_flat(const Polyhedron& polyhedron, Index loop) {
  const std::span<const Index> ring = polyhedron.loop(loop);
  const Vec3& anchor = polyhedron.points[ring[0]];
  Vec3 longest;
  for (const Index point : ring) {
    const Vec3 offset = polyhedron.points[point] - anchor;
    if (squared_norm(offset) > squared_norm(longest)) longest = offset;
  }
  const double bound = tolerance::kPoint * tolerance::kPoint * squared_norm(longest);
  return std::ranges::all_of(
      ring, [&](Index i) { return squared_norm(cross(polyhedron.points[i] - anchor, longest)) <= bound; });
}

bool is_warped(const Polyhedron& polyhedron, Index face, double reach) {
  const Index first = polyhedron.first_corner(face);
  const Index end = polyhedron.first_corner(face + 1);
  if (end - first == 3) return false;
  const Vec3 normal = normalized(face_area_vector(polyhedron, face));
  if (normal == Vec3{}) return true;
  const Vec3& anchor = polyhedron.points[polyhedron.corners[first]];
  for (Index corner = first + 1; corner < end; ++corner) {
    if (std::abs(dot(polyhedron.points[polyhedron.corners[corner]] - anchor, normal)) > reach) return true;
  }
  return false;
}

}  // namespace

void arrange_loops(Polyhedron& polyhedron) {
  if (polyhedron.loop_count() == polyhedron.face_count()) return;
  Polyhedron result = without_faces(polyhedron);
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    if (polyhedron.face_starts[face + 1] - polyhedron.face_starts[face] == 1) {
      copy_face(polyhedron, face, result);
    } else {
      copy_arranged(polyhedron, face, result);
    }
  }
  polyhedron = std::move(result);
}

bool split_pinched_loops(Polyhedron& polyhedron) {
  if (!has_pinched_loop(polyhedron)) return false;
  Polyhedron result = without_faces(polyhedron);
  std::vector<Index> places(polyhedron.points.size());
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    for (Index loop = polyhedron.face_starts[face]; loop < polyhedron.face_starts[face + 1]; ++loop) {
      const std::vector<Lobe> lobes = lobes_of(polyhedron, loop, places);
      const Vec3 normal = loop_area_vector(polyhedron, loop);
      if (!std::ranges::all_of(lobes, [&](const Lobe& lobe) { return runs_about(polyhedron, lobe, normal); })) {
        copy_loop(polyhedron, loop, result);
        continue;
      }
      for (const Lobe& lobe : lobes) {
        for (const Index corner : lobe) copy_corner(polyhedron, corner, result);
        result.end_loop();
      }
    }
    end_face_like(polyhedron, face, result);
  }
  polyhedron = std::move(result);
  arrange_loops(polyhedron);
  return true;
}

bool drop_flat_faces(Polyhedron& polyhedron) {
  Index first_flat = 0;
  while (first_flat < polyhedron.loop_count() && !is_flat(polyhedron, first_flat)) ++first_flat;
  if (first_flat == polyhedron.loop_count()) return false;
  Polyhedron result = without_faces(polyhedron);
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    for (Index loop = polyhedron.face_starts[face]; loop < polyhedron.face_starts[face + 1]; ++loop) {
      if (!is_flat(polyhedron, loop)) copy_loop(polyhedron, loop, result);
    }
    if (result.loop_count() > result.face_starts.back()) end_face_like(polyhedron, face, result);
  }
  polyhedron = std::move(result);
  return true;
}

Index drop_surplus_faces(Polyhedron& polyhedron) {
  std::vector<Index> edge_of(polyhedron.corner_count(), kNoIndex);
  std::vector<std::size_t> valences;
  EdgeTable(polyhedron).for_each_edge([&](Index /*low*/, std::span<const EdgeTable::Use> uses) {
    if (uses.size() < 3) return;
    for (const EdgeTable::Use& use : uses) edge_of[use.corner] = static_cast<Index>(valences.size());
    valences.push_back(uses.size());
  });
  if (valences.empty()) return 0;

  Polyhedron result = without_faces(polyhedron);
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    const std::span<const Index> edges(edge_of.begin() + polyhedron.first_corner(face),
                                       edge_of.begin() + polyhedron.first_corner(face + 1));
    const auto has_odd_face = [&](Index edge) {
      return edge != kNoIndex && valences[edge] >= 3 && valences[edge] % 2 == 1;
    };
    if (std::ranges::all_of(edges, has_odd_face)) {
      for (const Index edge : edges) --valences[edge];
    } else {
      copy_face(polyhedron, face, result);
    }
  }
  const Index dropped = polyhedron.face_count() - result.face_count();
  polyhedron = std::move(result);
  return dropped;
}

void split_faces(Polyhedron& polyhedron, std::span<const Index> faces) {
  Polyhedron result = without_faces(polyhedron);
  std::vector<Triangle> triangles;
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    if (!std::ranges::binary_search(faces, face)) {
      copy_face(polyhedron, face, result);
      continue;
    }
    triangles.clear();
    triangulate_face(polyhedron, face, face_area_vector(polyhedron, face), triangles);
    for (const Triangle& triangle : triangles) {
      for (const Index corner : triangle) copy_corner(polyhedron, corner, result);
      result.end_loop();
      end_face_like(polyhedron, face, result);
    }
  }
  polyhedron = std::move(result);
}

bool split_warped_faces(Polyhedron& polyhedron, double reach) {
  std::vector<Index> warped;
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    if (is_warped(polyhedron, face, reach)) warped.push_back(face);
  }
  if (!warped.empty()) split_faces(polyhedron, warped);
  return !warped.empty();
}

}  // namespace ifckernel::kernel
