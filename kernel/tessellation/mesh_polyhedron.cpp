// Triangulates the faces of a polyhedron in the order of their materials. Faces of many corners take most of the time,
// so threads share those beforehand. Where all faces are triangles already, one thread numbers the points while another
// finds the normals. The mesh is the same either way.

#include "kernel/tessellation/mesh_polyhedron.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "kernel/repair/face_polygon.hpp"
#include "kernel/support/shared_work.hpp"

namespace ifckernel::kernel {
namespace {

constexpr std::size_t kFacesPerCheckpoint = 1024;
constexpr Index kCornersOfLargeFace = 256;

/// A corner's normal on the side that its face points to, for the face may have been turned over.
Normal facing(const Normal& own, const Normal& flat) {
  const Vec3 normal = to_vector(own);
  const double length = squared_norm(normal);
  if (!(length > 0) || !std::isfinite(length)) return flat;
  return to_normal(normal * ((dot(normal, to_vector(flat)) < 0 ? -1 : 1) / std::sqrt(length)));
}

class MeshBuilder {
 public:
  MeshBuilder(const Polyhedron& polyhedron, const MaterialPtr& default_material)
      : polyhedron_(polyhedron), default_material_(default_material), numbers_(polyhedron.points.size(), kNoIndex) {
    // A face of n corners and h holes has n + 2h - 2 triangles.
    const std::size_t expected =
        polyhedron.corner_count() + 2 * polyhedron.loop_count() - 4 * std::size_t{polyhedron.face_count()};
    mesh_.positions.reserve(polyhedron.points.size());
    mesh_.triangles.reserve(std::min<std::size_t>(expected, polyhedron.corner_count()));
    shading_.normals.reserve(3 * mesh_.triangles.capacity());
    if (polyhedron.face_materials.empty()) return;
    order_.resize(polyhedron.face_count());
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, {}, [&](Index face) { return polyhedron.face_materials[face]; });
  }

  PolyhedronMesh build(bool is_closed, const Context& context) && {
    if (polyhedron_.face_count() > kWorthAThread && has_only_triangles()) {
      add_given_triangles(context);
    } else {
      add_polygons(context);
    }
    mesh_.normals = std::move(shading_.normals);
    mesh_.tex_coords = std::move(shading_.tex_coords);
    mesh_.closed = is_closed && !mesh_.triangles.empty();
    return {std::move(mesh_), has_crossing_loops_};
  }

 private:
  struct Triangulation {
    Index face = 0;
    std::vector<Triangle> triangles{};  ///< Of corners.
    bool is_simple = true;
  };

  struct Shading {
    std::vector<Normal> normals;
    std::vector<TexCoord> tex_coords;
  };

  [[nodiscard]] Index corner_count(Index face) const {
    return polyhedron_.first_corner(face + 1) - polyhedron_.first_corner(face);
  }

  [[nodiscard]] bool has_only_triangles() const {
    for (Index face = 0; face < polyhedron_.face_count(); ++face) {
      if (corner_count(face) != 3) return false;
    }
    return true;
  }

  template <class Visit>
  void for_each_face(const Context& context, const Visit& visit) const {
    for (Index i = 0; i < polyhedron_.face_count(); ++i) {
      if (i % kFacesPerCheckpoint == 0) context.checkpoint();
      visit(order_.empty() ? i : order_[i]);
    }
  }

  void add_given_triangles(const Context& context) {
    const auto corners_of = [&](Index face) {
      const Index first = polyhedron_.first_corner(face);
      return std::array<Triangle, 1>{{{first, first + 1, first + 2}}};
    };
    const auto number = [&](const Context& own) {
      for_each_face(own, [&](Index face) { add_triangles(face, corners_of(face)); });
    };
    const auto shade = [&](const Context& own) {
      // On this thread's stack, so that the two share no line of the cache.
      Shading shading = std::move(shading_);
      for_each_face(own,
                    [&](Index face) { add_shading(face_area_vector(polyhedron_, face), corners_of(face), shading); });
      shading_ = std::move(shading);
    };
    side_by_side(true, context, number, shade);
  }

  /// By ascending face.
  [[nodiscard]] std::vector<Triangulation> large_faces(const Context& context) const {
    std::vector<Triangulation> large;
    if (polyhedron_.corner_count() < 2 * kCornersOfLargeFace || !context.has_helpers()) return large;
    for (Index face = 0; face < polyhedron_.face_count(); ++face) {
      if (corner_count(face) >= kCornersOfLargeFace) large.push_back({face});
    }
    context.branch().for_each(large.size(), [&](std::size_t i, const Context& step) {
      step.checkpoint();
      Triangulation own{large[i].face};
      own.is_simple = triangulate_face(polyhedron_, own.face, face_area_vector(polyhedron_, own.face), own.triangles);
      large[i] = std::move(own);
    });
    return large;
  }

  void add_polygons(const Context& context) {
    std::vector<Triangulation> large = large_faces(context);
    Triangulation own;
    for_each_face(context, [&](Index face) {
      const Vec3 area = face_area_vector(polyhedron_, face);
      if (!large.empty() && corner_count(face) >= kCornersOfLargeFace) {
        own = std::move(*std::ranges::lower_bound(large, face, {}, &Triangulation::face));
      } else {
        own.triangles.clear();
        own.is_simple = triangulate_face(polyhedron_, face, area, own.triangles);
      }
      has_crossing_loops_ = has_crossing_loops_ || !own.is_simple;
      add_triangles(face, own.triangles);
      add_shading(area, own.triangles, shading_);
    });
  }

  [[nodiscard]] bool is_collapsed(const Triangle& corners) const {
    const auto point = [&](std::size_t k) { return polyhedron_.corners[corners[k]]; };
    return point(0) == point(1) || point(1) == point(2) || point(2) == point(0);
  }

  Index number(Index corner) {
    const Index point = polyhedron_.corners[corner];
    if (numbers_[point] == kNoIndex) {
      numbers_[point] = static_cast<Index>(mesh_.positions.size());
      mesh_.positions.push_back(polyhedron_.points[point]);
    }
    return numbers_[point];
  }

  void add_triangles(Index face, std::span<const Triangle> triangles) {
    const Index material = polyhedron_.face_materials.empty() ? kNoIndex : polyhedron_.face_materials[face];
    for (const Triangle& corners : triangles) {
      const Triangle triangle{number(corners[0]), number(corners[1]), number(corners[2])};
      if (is_collapsed(corners)) continue;
      if (mesh_.parts.empty() || material != last_material_) {
        mesh_.parts.push_back({static_cast<Index>(mesh_.triangles.size()), 0, 0,
                               material == kNoIndex ? default_material_ : polyhedron_.materials[material]});
        last_material_ = material;
      }
      mesh_.triangles.push_back(triangle);
      ++mesh_.parts.back().triangle_count;
    }
  }

  void add_shading(const Vec3& area, std::span<const Triangle> triangles, Shading& shading) const {
    const Normal flat = squared_norm(area) > 0 ? to_normal(area * (1 / norm(area))) : Normal{0, 0, 1};
    for (const Triangle& corners : triangles) {
      if (is_collapsed(corners)) continue;
      for (const Index corner : corners) {
        shading.normals.push_back(polyhedron_.normals.empty() ? flat : facing(polyhedron_.normals[corner], flat));
        if (!polyhedron_.tex_coords.empty()) shading.tex_coords.push_back(polyhedron_.tex_coords[corner]);
      }
    }
  }

  const Polyhedron& polyhedron_;
  const MaterialPtr& default_material_;
  std::vector<Index> order_;  ///< Of the faces; none if it is their own.
  std::vector<Index> numbers_;
  Shading shading_;
  bool has_crossing_loops_ = false;
  Index last_material_ = kNoIndex;
  Mesh mesh_;
};

}  // namespace

PolyhedronMesh mesh_polyhedron(const Polyhedron& polyhedron, bool is_closed, const MaterialPtr& default_material,
                               const Context& context) {
  return MeshBuilder(polyhedron, default_material).build(is_closed, context);
}

}  // namespace ifckernel::kernel
