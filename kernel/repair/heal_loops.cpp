// Sorts the loops of a polyhedron's faces by their geometry, whatever the file marks as outer. The largest loop is the
// outline, and the winding number in its plane tells which others are its holes; the rest are sorted likewise into
// further faces. Each face then has one outline, which comes first, and holes that run against it.

#include "kernel/repair/heal_loops.hpp"

#include <algorithm>
#include <utility>

#include "kernel/math/box.hpp"
#include "kernel/math/flattening.hpp"
#include "kernel/polygon/triangulate.hpp"
#include "kernel/tolerances/healing.hpp"

namespace ifckernel::kernel {
namespace {

/// Goes by a few corners, as one may touch the outline.
bool lies_within(const Polyhedron& polyhedron, Index loop, const Flattening& flatten, std::span<const Vec2> outline) {
  const std::span<const Index> points = polyhedron.loop(loop);
  const auto at = [&](std::size_t third) { return flatten(polyhedron.points[points[third * points.size() / 3]]); };
  const Vec2 middle = (at(0) + at(1) + at(2)) * (1.0 / 3);
  int votes = 0;
  for (std::size_t third = 0; third < 3; ++third) {
    votes += static_cast<int>(winding_number(outline, lerp(at(third), middle, tolerance::kLoopProbeInset)) != 0);
  }
  return votes > 0;
}

struct Loop {
  Index index;
  Vec3 area;
  Box box;
};

std::vector<Vec2> outline_of(const Polyhedron& polyhedron, Index loop, const Flattening& flatten) {
  std::vector<Vec2> outline;
  for (const Index point : polyhedron.loop(loop)) outline.push_back(flatten(polyhedron.points[point]));
  return outline;
}

/// Removes the loops that lie in a hole from `holes`, and adds them to `others`. Only a loop that runs about `normal`
/// is taken for an island.
void take_out_islands(const Polyhedron& source, const Vec3& normal, std::vector<Loop>& holes, std::vector<Loop>& others,
                      const Context& context) {
  const Flattening flatten(normal);
  const auto lies_in_one_of = [&](const Loop& loop, std::span<const Loop> around) {
    context.checkpoint();
    return std::ranges::any_of(around, [&](const Loop& other) {
      return overlap(grown(other.box, tolerance::kContainmentSlack), {loop.box.low, loop.box.low}) &&
             squared_norm(other.area) > squared_norm(loop.area) &&
             lies_within(source, loop.index, flatten, outline_of(source, other.index, flatten));
    });
  };
  std::vector<Loop> islands;
  std::ranges::copy_if(holes, std::back_inserter(islands),
                       [&](const Loop& loop) { return dot(loop.area, normal) > 0 && lies_in_one_of(loop, holes); });
  const auto stays = [&](const Loop& loop) {
    return std::ranges::count(islands, loop.index, &Loop::index) == 0 && !lies_in_one_of(loop, islands);
  };
  const auto rest = std::ranges::stable_partition(holes, stays);
  others.insert(others.end(), rest.begin(), rest.end());
  holes.erase(rest.begin(), rest.end());
}

void copy_arranged(const Polyhedron& source, Index face, Polyhedron& target, const Context& context) {
  std::vector<Loop> loops;
  for (Index loop = source.face_starts[face]; loop < source.face_starts[face + 1]; ++loop) {
    loops.push_back({loop, loop_area_vector(source, loop), {}});
    for (const Index point : source.loop(loop)) extend(loops.back().box, source.points[point]);
  }
  while (!loops.empty()) {
    const Loop outer = *std::ranges::max_element(loops, {}, [](const Loop& loop) { return squared_norm(loop.area); });
    const Flattening flatten(outer.area);
    const std::vector<Vec2> outline = outline_of(source, outer.index, flatten);
    std::vector<Loop> holes;
    std::vector<Loop> others;
    for (const Loop& loop : loops) {
      context.checkpoint();
      if (loop.index == outer.index) continue;
      if (lies_within(source, loop.index, flatten, outline)) {
        holes.push_back(loop);
      } else {
        others.push_back(loop);
      }
    }
    if (holes.size() > 1) take_out_islands(source, outer.area, holes, others, context);
    copy_loop(source, outer.index, target);
    for (const Loop& hole : holes) {
      copy_loop(source, hole.index, target);
      if (dot(hole.area, outer.area) > 0) reverse_loop(target, target.loop_count() - 1);
    }
    end_face_like(source, face, target);
    loops = std::move(others);
  }
}

/// The corners of a part of a loop that is closed by itself.
using Lobe = std::vector<Index>;

/// The loop, cut wherever it comes back to a point. `places` is scratch space, with an entry for each point.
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

}  // namespace

void arrange_loops(Polyhedron& polyhedron, const Context& context) {
  if (polyhedron.loop_count() == polyhedron.face_count()) return;
  Polyhedron result = without_faces(polyhedron);
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    if (polyhedron.face_starts[face + 1] - polyhedron.face_starts[face] == 1) {
      copy_face(polyhedron, face, result);
    } else {
      copy_arranged(polyhedron, face, result, context);
    }
  }
  polyhedron = std::move(result);
}

bool split_pinched_loops(Polyhedron& polyhedron, const Context& context) {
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
  arrange_loops(polyhedron, context);
  return true;
}

}  // namespace ifckernel::kernel
