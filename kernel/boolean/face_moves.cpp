// Each point takes the shortest step that puts it into the planes of its faces, the moved ones first. Three planes fix
// a point, and one that meets the others at a shallow angle would send it far, so such planes are passed over.

#include "kernel/boolean/face_moves.hpp"

#include <algorithm>

#include "kernel/math/least_squares.hpp"
#include "kernel/repair/cracks.hpp"
#include "kernel/repair/heal_faces.hpp"
#include "kernel/tolerances/booleans.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {

void move_faces(Polyhedron& polyhedron, std::span<const FacePlane> planes, std::span<const FaceMove> moves) {
  std::vector<MinimumNormStep> steps(polyhedron.points.size());
  std::vector<bool> is_moved(polyhedron.points.size());
  const auto hold = [&](const FaceMove& move, bool moves_points) {
    for (Index corner = polyhedron.first_corner(move.face); corner < polyhedron.first_corner(move.face + 1); ++corner) {
      const Index point = polyhedron.corners[corner];
      if (moves_points) is_moved[point] = true;
      if (is_moved[point])
        steps[point].add(move.normal, dot(move.origin - polyhedron.points[point], move.normal), tolerance::kShallow);
    }
  };
  for (const FaceMove& move : moves) hold(move, true);
  for (Index face = 0; face < planes.size(); ++face) {
    if (!std::ranges::binary_search(moves, face, {}, &FaceMove::face))
      hold({face, planes[face].origin, planes[face].normal}, false);
  }
  for (std::size_t point = 0; point < steps.size(); ++point) {
    if (is_moved[point]) polyhedron.points[point] += steps[point].solve();
  }
  if (split_warped_faces(polyhedron, tolerance::kPlanarity)) drop_collapsed_corners(polyhedron);
}

}  // namespace ifckernel::kernel
