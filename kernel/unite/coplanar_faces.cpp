// Merges flush faces. From the largest face down, each takes in the neighbours that lie in its own plane, so that no
// chain of small bends adds up. The sides between them cancel, and a sum of closed faces is closed.

#include "kernel/unite/coplanar_faces.hpp"

#include <algorithm>
#include <numeric>

#include "kernel/boolean/loop_chainer.hpp"
#include "kernel/repair/cracks.hpp"
#include "kernel/repair/heal_faces.hpp"
#include "kernel/repair/patches.hpp"
#include "kernel/repair/shells.hpp"
#include "kernel/shape/body.hpp"
#include "kernel/tolerances/curves.hpp"
#include "kernel/unite/face_index.hpp"

namespace ifckernel::kernel {
namespace {

class FaceMerger {
 public:
  explicit FaceMerger(const Polyhedron& polyhedron)
      : polyhedron_(polyhedron),
        twins_(find_twins(polyhedron, EdgeTable(polyhedron))),
        face_of_(faces_of_corners(polyhedron)),
        is_taken_(polyhedron.face_count()) {
    for (const MaterialPtr& material : polyhedron.materials) looks_.push_back(fingerprint(material));
    for (Index face = 0; face < polyhedron.face_count(); ++face) areas_.push_back(face_area_vector(polyhedron, face));
  }

  Polyhedron run(const Context& context) && {
    std::vector<Index> order(polyhedron_.face_count());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](Index face) { return squared_norm(areas_[face]); });
    Polyhedron result = without_faces(polyhedron_);
    LoopChainer chainer;
    for (const Index seed : order) {
      if (is_taken_[seed]) continue;
      context.checkpoint();
      chainer.add_loops(sides_about(seed), result);
      if (result.loop_count() > result.face_starts.back()) end_face_like(polyhedron_, seed, result);
    }
    return result;
  }

 private:
  [[nodiscard]] bool belongs_to(Index seed, Index face) const {
    if (looks_[polyhedron_.face_materials[face]] != looks_[polyhedron_.face_materials[seed]]) return false;
    const Vec3& origin = polyhedron_.points[polyhedron_.corners[polyhedron_.first_corner(seed)]];
    const Vec3 normal = normalized(areas_[seed]);
    const auto corners = polyhedron_.corners.begin();
    return dot(areas_[face], normal) > 0 &&
           std::all_of(corners + polyhedron_.first_corner(face), corners + polyhedron_.first_corner(face + 1),
                       [&](Index point) {
                         return std::abs(dot(polyhedron_.points[point] - origin, normal)) <= tolerance::kPlanarity / 4;
                       });
  }

  std::vector<Side> sides_about(Index seed) {
    std::vector<Side> sides;
    is_taken_[seed] = true;
    for (std::vector<Index> waiting{seed}; !waiting.empty();) {
      const Index face = waiting.back();
      waiting.pop_back();
      for (Index loop = polyhedron_.face_starts[face]; loop < polyhedron_.face_starts[face + 1]; ++loop) {
        for_each_side(polyhedron_, loop, [&](Index from, Index to) {
          sides.push_back({polyhedron_.corners[from], polyhedron_.corners[to]});
          if (twins_[from] == kNoIndex) return;
          const Index neighbour = face_of_[twins_[from]];
          if (is_taken_[neighbour] || !belongs_to(seed, neighbour)) return;
          is_taken_[neighbour] = true;
          waiting.push_back(neighbour);
        });
      }
    }
    return sides;
  }

  const Polyhedron& polyhedron_;
  std::vector<Index> twins_;
  std::vector<Index> face_of_;
  std::vector<bool> is_taken_;
  std::vector<Fingerprint> looks_;
  std::vector<Vec3> areas_;
};

/// A point of just two corners has the same two neighbours in both, so both faces lose the same edges.
Polyhedron without_points_in_line(const Polyhedron& polyhedron) {
  std::vector<int> uses(polyhedron.points.size());
  for (const Index point : polyhedron.corners) ++uses[point];
  std::vector<bool> is_needed(polyhedron.points.size());
  for (Index loop = 0; loop < polyhedron.loop_count(); ++loop) {
    const std::span<const Index> points = polyhedron.loop(loop);
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Vec3& at = polyhedron.points[points[i]];
      const Vec3& before = polyhedron.points[points[(i + points.size() - 1) % points.size()]];
      const Vec3& after = polyhedron.points[points[(i + 1) % points.size()]];
      if (uses[points[i]] != 2 || distance(nearest_on_segment(before, after, at), at) > tolerance::kPoint)
        is_needed[points[i]] = true;
    }
  }
  Polyhedron result = without_faces(polyhedron);
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    for (Index loop = polyhedron.face_starts[face]; loop < polyhedron.face_starts[face + 1]; ++loop) {
      std::ranges::copy_if(polyhedron.loop(loop), std::back_inserter(result.corners),
                           [&](Index point) { return is_needed[point]; });
      result.end_loop();
    }
    end_face_like(polyhedron, face, result);
  }
  drop_collapsed_corners(result);
  return result;
}

}  // namespace

Polyhedron merge_coplanar_faces(Polyhedron polyhedron, const Context& context) {
  polyhedron.normals.clear();
  polyhedron.tex_coords.clear();
  // Where welding has moved one corner of a large face, all but the triangles at that corner come together again.
  if (split_warped_faces(polyhedron, tolerance::kPlanarity)) drop_collapsed_corners(polyhedron);
  return without_points_in_line(FaceMerger(polyhedron).run(context));
}

}  // namespace ifckernel::kernel
