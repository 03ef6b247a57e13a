#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>
#include "ifckernel/mesh.hpp"
#include "kernel/math/box_tree.hpp"
#include "kernel/proximity/nearest_points.hpp"
#include "kernel/proximity/ray_tree.hpp"
#include "kernel/support/lazy.hpp"

namespace ifckernel::kernel {

/// A mesh with a spatial index, which is made when it is first needed.
class IndexedMesh {
 public:
  /// A triangle stands for a curved surface if its normals differ. Nothing tells whether the border of an open mesh
  /// stands for a curve, so all of its triangles do.
  explicit IndexedMesh(Mesh mesh);
  IndexedMesh(Mesh mesh, std::vector<bool> is_faceted);

  [[nodiscard]] const Mesh& mesh() const { return mesh_; }
  [[nodiscard]] const Box& box() const { return box_; }
  [[nodiscard]] const std::vector<bool>& faceted() const { return is_faceted_; }
  [[nodiscard]] bool has_facets() const { return has_facets_; }
  [[nodiscard]] const BoxTree& tree() const;
  [[nodiscard]] const RayTree& ray_tree() const;

  /// Its place in Mesh::parts.
  [[nodiscard]] Index part_of(Index triangle) const;

  [[nodiscard]] Corners corners(Index triangle) const {
    const auto& [a, b, c] = mesh_.triangles[triangle];
    return {mesh_.positions[a], mesh_.positions[b], mesh_.positions[c]};
  }

 private:
  [[nodiscard]] std::vector<Box> triangle_boxes() const;

  Mesh mesh_;
  std::vector<bool> is_faceted_;
  bool has_facets_;
  Box box_;
  std::unique_ptr<Lazy<BoxTree>> tree_ = std::make_unique<Lazy<BoxTree>>();
  std::unique_ptr<Lazy<RayTree>> ray_tree_ = std::make_unique<Lazy<RayTree>>();
};

/// One use of a mesh.
struct Patch {
  std::shared_ptr<const IndexedMesh> mesh;
  Transform place;
  bool is_exact = false;          ///< The mesh is the shape itself, whatever its normals suggest.
  std::vector<EntityId> items{};  ///< Behind each of the mesh's parts, where that is known.

  [[nodiscard]] bool is_faceted(Index triangle) const { return !is_exact && mesh->faceted()[triangle]; }

  [[nodiscard]] Corners corners(Index triangle) const {
    const Corners own = mesh->corners(triangle);
    return {place.point(own[0]), place.point(own[1]), place.point(own[2])};
  }

  /// Outward, also if it is mirrored.
  [[nodiscard]] Vec3 normal(Index triangle) const {
    const Corners own = mesh->corners(triangle);
    return normalized(place.vector(cross(own[1] - own[0], own[2] - own[0])));
  }
};

/// How far a mesh may be from the shape that it stands for.
struct Inaccuracy {
  double deflection = 0;  ///< Where it is faceted.
  double rounding = 0;    ///< Everywhere.
};

/// The triangles of an element, for finding those near a point. It is for one thread until `prepare` has been called.
class IndexedSurface {
 public:
  struct Nearest {
    Corners corners;
    double distance = 0;
    bool is_faceted = false;
  };

  struct Search {
    double within = Box::kFar;
    double enough = 0;  ///< Any triangle this near will do.
    bool only_faceted = false;
    std::optional<Vec3> facing{};  ///< Only triangles whose unit normal is about this.
  };

  IndexedSurface() = default;
  /// A patch that is scaled or sheared gets a mesh of its own, so that all placements keep lengths.
  IndexedSurface(std::vector<Patch> patches, Inaccuracy inaccuracy);

  [[nodiscard]] bool empty() const { return patches_.empty(); }
  [[nodiscard]] const std::vector<Patch>& patches() const { return patches_; }
  /// Its deflection is zero if nothing is faceted.
  [[nodiscard]] const Inaccuracy& inaccuracy() const { return inaccuracy_; }
  [[nodiscard]] bool is_closed() const;
  [[nodiscard]] Box box() const;
  [[nodiscard]] std::vector<MeshInstance> instances() const;
  [[nodiscard]] IndexedSurface moved(const Transform& motion) const;

  /// Makes the index of its patches.
  void prepare() const { index(); }

  /// Calls `visit(patch, from_world)` for the patches whose box costs less than `bound`; see BoxTree::for_each_below.
  template <class Cost, class Visit>
  void for_each_patch_below(const double& bound, const Cost& cost, const Visit& visit) const {
    const PatchIndex& own = index();
    own.tree.for_each_below(bound, cost, [&](Index number) { visit(patches_[number], own.inverses[number]); });
  }

  [[nodiscard]] std::optional<Nearest> nearest(const Vec3& point, const Search& search) const;
  /// Whether a closed patch goes round the point.
  [[nodiscard]] bool encloses(const Vec3& point) const;

 private:
  struct PatchIndex {
    BoxTree tree;
    std::vector<Transform> inverses;
  };

  const PatchIndex& index() const;

  std::vector<Patch> patches_;
  Inaccuracy inaccuracy_;
  mutable std::optional<PatchIndex> index_;
};

}  // namespace ifckernel::kernel
