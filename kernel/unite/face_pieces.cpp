// A loop that runs about its face's normal outlines a piece, and any other is a hole in the smallest outline around it.
// Loops only change faces, so a watertight polyhedron stays so, however a doubtful one is judged.

#include "kernel/unite/face_pieces.hpp"

#include <algorithm>

#include "kernel/math/box_tree.hpp"
#include "kernel/math/flattening.hpp"
#include "kernel/polygon/triangulate.hpp"

namespace ifckernel::kernel {
namespace {

struct Loop {
  Index index = 0;
  double area = 0;
  std::vector<Vec2> points;
};

/// The middle of its longest side, which touches no other loop.
Vec2 probe_of(const Loop& loop) {
  std::pair<double, Vec2> best{-1, {}};
  for (std::size_t i = 0; i < loop.points.size(); ++i) {
    const Vec2 side = loop.points[(i + 1) % loop.points.size()] - loop.points[i];
    if (dot(side, side) > best.first) best = {dot(side, side), loop.points[i] + side * 0.5};
  }
  return best.second;
}

void add_pieces(const Polyhedron& source, Index face, Polyhedron& target) {
  const Flattening flatten(face_area_vector(source, face));
  std::vector<Loop> loops;
  std::vector<Box> outlines;
  for (Index index = source.face_starts[face]; index < source.face_starts[face + 1]; ++index) {
    Loop& loop = loops.emplace_back(Loop{index, 0, {}});
    for (const Index point : source.loop(index)) loop.points.push_back(flatten(source.points[point]));
    loop.area = signed_area(loop.points);
  }
  std::ranges::stable_sort(loops, std::greater{}, &Loop::area);
  for (std::size_t i = 0; i < loops.size() && loops[i].area > 0; ++i) {
    Box& box = outlines.emplace_back();
    for (const Vec2& point : loops[i].points) extend(box, Vec3{point.x, point.y, 0});
  }
  if (outlines.size() < 2) return copy_face(source, face, target);

  const BoxTree tree(outlines);
  std::vector<std::vector<Index>> holes(outlines.size());
  for (const Loop& hole : std::span(loops).subspan(outlines.size())) {
    const Vec2 probe = probe_of(hole);
    Index smallest = 0;
    tree.for_each_overlap({{probe.x, probe.y, 0}, {probe.x, probe.y, 0}}, [&](Index piece) {
      if (piece > smallest && winding_number(loops[piece].points, probe) != 0) smallest = piece;
    });
    holes[smallest].push_back(hole.index);
  }
  for (std::size_t piece = 0; piece < outlines.size(); ++piece) {
    copy_loop(source, loops[piece].index, target);
    for (const Index hole : holes[piece]) copy_loop(source, hole, target);
    end_face_like(source, face, target);
  }
}

}  // namespace

Polyhedron with_connected_faces(Polyhedron polyhedron) {
  if (polyhedron.loop_count() == polyhedron.face_count()) return polyhedron;
  Polyhedron result = without_faces(polyhedron);
  for (Index face = 0; face < polyhedron.face_count(); ++face) {
    const bool has_one_loop = polyhedron.face_starts[face + 1] == polyhedron.face_starts[face] + 1;
    (has_one_loop ? copy_face : add_pieces)(polyhedron, face, result);
  }
  return result;
}

}  // namespace ifckernel::kernel
