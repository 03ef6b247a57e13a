// Makes a manifold of any watertight surface, by connections alone, so that it cannot fail. Triangles that cancel each
// other go. The half-edges are paired as twins, and each fan of triangles gets a point of its own. Two edges can then
// still join the same two points; all but one are split in the middle. At last, points that coincide are drawn apart,
// each towards its own neighbours, and flat triangles are given an area. Every step keeps each half-edge the twin of
// its twin.

#include "kernel/unite/manifold.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "kernel/boolean/polyhedron_boolean.hpp"
#include "kernel/math/disjoint_sets.hpp"
#include "kernel/math/point_pool.hpp"
#include "kernel/repair/face_polygon.hpp"
#include "kernel/repair/patches.hpp"
#include "kernel/repair/shells.hpp"
#include "kernel/tolerances/unions.hpp"

namespace ifckernel::kernel {
namespace {

// Here a polyhedron has only triangles, so corner 3t + k is the k-th of face t.

Index next(Index corner) { return corner % 3 == 2 ? corner - 2 : corner + 1; }
Index previous(Index corner) { return next(next(corner)); }

void end_triangle(const Polyhedron& source, Index face, Polyhedron& target) {
  target.end_loop();
  end_face_like(source, face, target);
}

/// A thin triangle would not tell its face's normal, so each corner is given that.
Polyhedron triangulated(const Polyhedron& solid, const Context& context) {
  Polyhedron result = without_faces(solid);
  std::vector<Triangle> triangles;
  for (Index face = 0; face < solid.face_count(); ++face) {
    constexpr Index kFacesPerCheck = 1024;
    if (face % kFacesPerCheck == 0) context.checkpoint();
    const Vec3 normal = normalized(face_area_vector(solid, face));
    triangles.clear();
    triangulate_face(solid, face, normal, triangles);
    for (const Triangle& triangle : triangles) {
      const auto point = [&](std::size_t k) { return solid.corners[triangle[k]]; };
      if (point(0) == point(1) || point(1) == point(2) || point(2) == point(0)) continue;
      for (const Index corner : triangle) {
        copy_corner(solid, corner, result);
        result.normals.resize(result.corner_count());
        if (result.normals.back() == Normal{}) result.normals.back() = to_normal(normal);
      }
      end_triangle(solid, face, result);
    }
  }
  return result;
}

/// A triangle whose tip lies on its longest side has no normal that rounding would keep. That side is flipped, which
/// splits the triangle beyond it at the tip.
class FlatTriangles {
 public:
  FlatTriangles(Polyhedron& mesh, double resolution) : mesh_(mesh), resolution_(resolution) {}

  void flip_all() {
    std::vector<Index> flat;
    for (Index face = 0; face < mesh_.face_count(); ++face) {
      if (base_of(face) != kNoIndex) flat.push_back(face);
    }
    if (flat.empty()) return;
    twins_ = find_twins(mesh_, EdgeTable(mesh_));
    constexpr std::size_t kFlipsPerTriangle = 16;
    const std::size_t most = kFlipsPerTriangle * flat.size();
    for (std::size_t i = 0; i < flat.size() && i < most; ++i) {
      const Index base = base_of(flat[i]);
      if (base == kNoIndex) continue;
      const Index beyond = twins_[base] / 3;
      if (flip(base)) flat.insert(flat.end(), {base / 3, beyond});
    }
  }

 private:
  [[nodiscard]] const Vec3& at(Index corner) const { return mesh_.points[mesh_.corners[corner]]; }

  /// The corner at which a flat triangle's longest side starts.
  [[nodiscard]] Index base_of(Index face) const {
    for (Index corner = 3 * face; corner < 3 * face + 3; ++corner) {
      const Vec3 from_start = at(previous(corner)) - at(corner);
      const Vec3 from_end = at(previous(corner)) - at(next(corner));
      if (dot(from_start, from_end) < 0 &&
          squared_norm(cross(from_start, from_end)) <= resolution_ * resolution_ * squared_norm(from_start - from_end))
        return corner;
    }
    return kNoIndex;
  }

  void link(Index a, Index b) {
    twins_[a] = b;
    twins_[b] = a;
  }

  /// The triangles (a, b, tip) and (b, a, far) become (a, far, tip) and (b, tip, far), which look like the second.
  bool flip(Index base) {
    const Index twin = twins_[base];
    const Index tip = previous(base);
    const Index opposite = previous(twin);
    if (mesh_.corners[tip] == mesh_.corners[opposite]) return false;
    if (base_of(twin / 3) == twin && distance(at(tip), at(opposite)) <= resolution_) return false;
    const double way = distance(at(base), at(tip)) / (distance(at(base), at(tip)) + distance(at(tip), at(twin)));
    Polyhedron corners;
    blend_corner(mesh_, {next(twin), twin, opposite}, {1 - way, way, 0}, mesh_.corners[tip], corners);
    for (const Index corner : {next(twin), opposite}) copy_corner(mesh_, corner, corners);
    const auto set = [&](Index corner, Index from) {
      mesh_.corners[corner] = corners.corners[from];
      mesh_.normals[corner] = corners.normals[from];
      if (!mesh_.tex_coords.empty()) mesh_.tex_coords[corner] = corners.tex_coords[from];
    };
    set(tip, 0);
    set(next(twin), 0);
    set(base, 1);
    set(next(base), 2);
    if (!mesh_.face_materials.empty()) mesh_.face_materials[base / 3] = mesh_.face_materials[twin / 3];
    const Index beyond_b_tip = twins_[next(base)];
    link(base, twins_[next(twin)]);
    link(twin, beyond_b_tip);
    link(next(base), next(twin));
    return true;
  }

  Polyhedron& mesh_;
  double resolution_;
  std::vector<Index> twins_;
};

/// Drops pairs of triangles that have the same points and run opposite ways.
void drop_opposites(Polyhedron& mesh) {
  std::vector<std::tuple<Triangle, bool, Index>> keys;
  keys.reserve(mesh.face_count());
  for (Index face = 0; face < mesh.face_count(); ++face) {
    Triangle points{mesh.corners[3 * face], mesh.corners[3 * face + 1], mesh.corners[3 * face + 2]};
    std::ranges::rotate(points, std::ranges::min_element(points));
    const bool is_turned = points[1] > points[2];
    if (is_turned) std::swap(points[1], points[2]);
    keys.emplace_back(points, is_turned, face);
  }
  std::ranges::sort(keys);
  std::vector<bool> keep(keys.size(), true);
  for (std::size_t first = 0, end = 0; first < keys.size(); first = end) {
    while (end < keys.size() && std::get<Triangle>(keys[end]) == std::get<Triangle>(keys[first])) ++end;
    for (std::size_t i = first, j = end - 1; !std::get<bool>(keys[i]) && std::get<bool>(keys[j]); ++i, --j)
      keep[std::get<Index>(keys[i])] = keep[std::get<Index>(keys[j])] = false;
  }
  if (std::ranges::count(keep, false) > 0) mesh = with_faces(mesh, keep);
}

void give_each_fan_a_point(Polyhedron& mesh, const std::vector<Index>& twins) {
  DisjointSets fans(twins.size());
  for (Index corner = 0; corner < twins.size(); ++corner) fans.unite(twins[corner], next(corner));
  std::vector<Vec3> points;
  for (Index corner = 0; corner < twins.size(); ++corner) {
    const Index fan = fans.find(corner);
    if (fan == corner) points.push_back(mesh.points[mesh.corners[corner]]);
    mesh.corners[corner] = fan == corner ? static_cast<Index>(points.size() - 1) : mesh.corners[fan];
  }
  mesh.points = std::move(points);
}

/// For each corner, the point that is to split its side, if any.
std::vector<Index> middles_of_repeated_edges(Polyhedron& mesh, const std::vector<Index>& twins) {
  std::vector<Index> middles;
  EdgeTable(mesh).for_each_edge([&](Index low, std::span<const EdgeTable::Use> uses) {
    if (uses.size() == 2) return;
    middles.resize(twins.size(), kNoIndex);
    for (const EdgeTable::Use& use : uses) {
      if (!use.rising) continue;
      middles[use.corner] = middles[twins[use.corner]] = static_cast<Index>(mesh.points.size());
      mesh.points.push_back((mesh.points[low] + mesh.points[use.high]) / 2);
    }
  });
  return middles;
}

/// A triangle with split sides becomes a fan about its centre, so all its new edges have a new point.
Polyhedron with_split_sides(const Polyhedron& mesh, const std::vector<Index>& middles) {
  Polyhedron result = without_faces(mesh);
  for (Index face = 0; face < mesh.face_count(); ++face) {
    const Index first = 3 * face;
    if (std::all_of(&middles[first], &middles[first] + 3, [](Index middle) { return middle == kNoIndex; })) {
      copy_face(mesh, face, result);
      continue;
    }
    const auto centre = static_cast<Index>(result.points.size());
    const auto at = [&](Index corner) { return mesh.points[mesh.corners[corner]]; };
    result.points.push_back((at(first) + at(first + 1) + at(first + 2)) / 3);
    for (Index corner = first; corner < first + 3; ++corner) {
      const Triangle corners{corner, next(corner), previous(corner)};
      const auto add = [&](Index from, double start, Index to, double end) {
        blend_corner(mesh, corners, {1 - start, start, 0}, from, result);
        blend_corner(mesh, corners, {1 - end, end, 0}, to, result);
        blend_corner(mesh, corners, Vec3{1, 1, 1} / 3, centre, result);
        end_triangle(mesh, face, result);
      };
      const Index middle = middles[corner];
      if (middle != kNoIndex) add(mesh.corners[corner], 0, middle, 0.5);
      add(middle != kNoIndex ? middle : mesh.corners[corner], middle != kNoIndex ? 0.5 : 0, mesh.corners[next(corner)],
          1);
    }
  }
  return result;
}

void draw_points_apart(Polyhedron& mesh, double resolution) {
  std::vector<Vec3> umbrellas;
  PointPool pool(tolerance::kApartFraction * resolution, mesh.points.size());
  for (Index point = 0; point < mesh.points.size(); ++point) {
    while (pool.insert(mesh.points[point]) != point) {
      if (umbrellas.empty()) {
        umbrellas.resize(mesh.points.size());
        for_each_side(mesh, [&](Index from, Index to) {
          umbrellas[mesh.corners[from]] += normalized(mesh.points[mesh.corners[to]] - mesh.points[mesh.corners[from]]);
        });
      }
      constexpr Vec3 kAnyWay{0.03, 0.02, 0.01};
      Vec3& at = mesh.points[point];
      const double least_step = 4 * std::numeric_limits<double>::epsilon() * norm(at);
      at += normalized(normalized(umbrellas[point]) + kAnyWay) * std::max(resolution, least_step);
    }
  }
}

/// Where several points lie close together on one line, no flip helps. A lift flattens a neighbour only by chance.
void lift_flat_triangles(Polyhedron& mesh, double resolution) {
  const double lift = tolerance::kLiftFraction * resolution;
  constexpr int kMostPasses = 8;
  bool has_lifted = true;
  for (int pass = 0; has_lifted && pass < kMostPasses; ++pass) {
    has_lifted = false;
    for (Index corner = 0; corner < mesh.corner_count(); ++corner) {
      Vec3& tip = mesh.points[mesh.corners[corner]];
      const Vec3 first = mesh.points[mesh.corners[next(corner)]] - tip;
      const Vec3 second = mesh.points[mesh.corners[previous(corner)]] - tip;
      if (dot(first, second) > 0 || 2 * norm(cross(first, second)) > lift * distance(first, second)) continue;
      const Vec3 along = normalized(second - first);
      const Vec3 within_face = cross(to_vector(mesh.normals[corner]), along);
      tip += (within_face == Vec3{} ? perpendicular(along) : normalized(within_face)) * lift;
      has_lifted = true;
    }
  }
}

}  // namespace

Polyhedron manifold_triangles(const Polyhedron& solid, const Context& context) {
  const double resolution = resolution_within(bounds(solid));
  Polyhedron mesh = triangulated(solid, context);
  FlatTriangles(mesh, resolution).flip_all();
  drop_opposites(mesh);
  context.checkpoint();
  const std::vector<Index> twins = find_twins(mesh, EdgeTable(mesh));
  give_each_fan_a_point(mesh, twins);
  if (const std::vector<Index> middles = middles_of_repeated_edges(mesh, twins); !middles.empty())
    mesh = with_split_sides(mesh, middles);
  context.checkpoint();
  draw_points_apart(mesh, resolution);
  lift_flat_triangles(mesh, resolution);
  return mesh;
}

bool is_manifold(std::span<const Vec3> positions, std::span<const Triangle> triangles) {
  const auto is_known = [&](Index point) { return point < positions.size() && is_finite(positions[point]); };
  std::vector<Index> corners;
  corners.reserve(3 * triangles.size());
  for (const auto& [a, b, c] : triangles) {
    if (!is_known(a) || !is_known(b) || !is_known(c)) return false;
    if (cross(positions[b] - positions[a], positions[c] - positions[a]) == Vec3{}) return false;
    corners.insert(corners.end(), {a, b, c});
  }
  std::vector<Index> order(corners.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](Index corner) {
    const Vec3& at = positions[corners[corner]];
    return std::tuple(at.x, at.y, at.z);
  });
  Polyhedron welded;
  welded.corners.resize(corners.size());
  for (const Index corner : order) {
    const Vec3& at = positions[corners[corner]];
    if (welded.points.empty() || welded.points.back() != at) welded.points.push_back(at);
    welded.corners[corner] = static_cast<Index>(welded.points.size() - 1);
  }
  for (Index end = 3; end <= corners.size(); end += 3) welded.loop_starts.push_back(end);

  bool is_paired = !triangles.empty();
  DisjointSets fans(corners.size());
  EdgeTable(welded).for_each_edge([&](Index /*low*/, std::span<const EdgeTable::Use> uses) {
    is_paired = is_paired && uses.size() == 2 && uses[0].rising != uses[1].rising;
    if (!is_paired) return;
    fans.unite(uses[0].corner, next(uses[1].corner));
    fans.unite(uses[1].corner, next(uses[0].corner));
  });
  const auto starts_a_fan = [&](Index corner) { return fans.find(corner) == corner; };
  return is_paired && std::ranges::count_if(order, starts_a_fan) == std::ssize(welded.points);
}

}  // namespace ifckernel::kernel
