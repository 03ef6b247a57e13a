#include "kernel/proximity/indexed_surface.hpp"

#include <algorithm>
#include <functional>
#include "kernel/math/transform.hpp"
#include "kernel/proximity/ray_casting.hpp"
#include "kernel/tolerances/curves.hpp"

namespace ifckernel::kernel {
namespace {

constexpr double kFacingCosine = 0.8;

std::vector<bool> faceted_triangles(const Mesh& mesh) {
  std::vector<bool> is_faceted(mesh.triangles.size(), true);
  for (std::size_t t = 0; t < is_faceted.size() && mesh.closed; ++t)
    is_faceted[t] = mesh.normals[3 * t] != mesh.normals[3 * t + 1] || mesh.normals[3 * t] != mesh.normals[3 * t + 2];
  return is_faceted;
}

Box box_of(const std::vector<Vec3>& points) {
  Box box;
  for (const Vec3& point : points) extend(box, point);
  return box;
}

bool keeps_lengths(const Transform& t) { return is_rigid(t) || is_rigid({t.x_axis, t.y_axis, -t.z_axis, t.origin}); }

void bake(Patch& patch) {
  Mesh mesh = patch.mesh->mesh();
  for (Vec3& position : mesh.positions) position = patch.place.vector(position);
  if (determinant(patch.place) < 0) {
    for (Triangle& triangle : mesh.triangles) std::swap(triangle[1], triangle[2]);
  }
  patch.mesh = std::make_shared<const IndexedMesh>(std::move(mesh), patch.mesh->faceted());
  patch.place = translation(patch.place.origin);
}

}  // namespace

IndexedMesh::IndexedMesh(Mesh mesh)
    : mesh_(std::move(mesh)),
      is_faceted_(faceted_triangles(mesh_)),
      has_facets_(std::find(is_faceted_.begin(), is_faceted_.end(), true) != is_faceted_.end()),
      box_(box_of(mesh_.positions)) {}

IndexedMesh::IndexedMesh(Mesh mesh, std::vector<bool> is_faceted)
    : mesh_(std::move(mesh)),
      is_faceted_(std::move(is_faceted)),
      has_facets_(std::find(is_faceted_.begin(), is_faceted_.end(), true) != is_faceted_.end()),
      box_(box_of(mesh_.positions)) {}

Index IndexedMesh::part_of(Index triangle) const {
  const auto after = std::ranges::upper_bound(mesh_.parts, triangle, {}, &MeshPart::first_triangle);
  return static_cast<Index>(after - mesh_.parts.begin() - 1);
}

std::vector<Box> IndexedMesh::triangle_boxes() const {
  std::vector<Box> boxes(mesh_.triangles.size());
  for (Index triangle = 0; triangle < boxes.size(); ++triangle) {
    for (const Vec3& corner : corners(triangle)) extend(boxes[triangle], corner);
  }
  return boxes;
}

const BoxTree& IndexedMesh::tree() const {
  return tree_->get([&] { return BoxTree(triangle_boxes()); });
}

const RayTree& IndexedMesh::ray_tree() const {
  return ray_tree_->get([&] { return RayTree(triangle_boxes()); });
}

IndexedSurface::IndexedSurface(std::vector<Patch> patches, Inaccuracy inaccuracy)
    : patches_(std::move(patches)), inaccuracy_(inaccuracy) {
  for (Patch& patch : patches_) {
    if (!keeps_lengths(patch.place)) bake(patch);
  }
  if (std::ranges::none_of(patches_, [](const Patch& patch) { return !patch.is_exact && patch.mesh->has_facets(); }))
    inaccuracy_.deflection = 0;
}

bool IndexedSurface::is_closed() const {
  return std::ranges::all_of(patches_, [](const Patch& patch) { return patch.mesh->mesh().closed; });
}

Box IndexedSurface::box() const {
  Box box;
  for (const Patch& patch : patches_) {
    for (const Vec3& position : patch.mesh->mesh().positions) extend(box, patch.place.point(position));
  }
  return box;
}

std::vector<MeshInstance> IndexedSurface::instances() const {
  std::vector<MeshInstance> instances;
  instances.reserve(patches_.size());
  for (const Patch& patch : patches_) instances.push_back({{patch.mesh, &patch.mesh->mesh()}, patch.place, {}});
  return instances;
}

IndexedSurface IndexedSurface::moved(const Transform& motion) const {
  std::vector<Patch> patches = patches_;
  for (Patch& patch : patches) patch.place = motion * patch.place;
  return {std::move(patches), inaccuracy_};
}

const IndexedSurface::PatchIndex& IndexedSurface::index() const {
  if (index_) return *index_;
  std::vector<Box> boxes;
  std::vector<Transform> inverses;
  for (const Patch& patch : patches_) {
    boxes.push_back(transformed(patch.mesh->box(), patch.place));
    inverses.push_back(inverse(patch.place));
  }
  return index_.emplace(PatchIndex{BoxTree(boxes), std::move(inverses)});
}

std::optional<IndexedSurface::Nearest> IndexedSurface::nearest(const Vec3& point, const Search& search) const {
  const PatchIndex& patches = index();
  double bound = search.within * search.within;
  double least = 0;
  std::optional<std::pair<Index, Index>> found;
  const auto search_patch = [&](Index number) {
    const Patch& patch = patches_[number];
    const Vec3 local = patches.inverses[number].point(point);
    const auto try_triangle = [&](Index triangle) {
      if (search.only_faceted && !patch.is_faceted(triangle)) return;
      if (search.facing && dot(patch.normal(triangle), *search.facing) < kFacingCosine) return;
      const double apart = squared_norm(nearest_on_triangle(patch.mesh->corners(triangle), local) - local);
      if (apart >= bound) return;
      found = {number, triangle};
      least = apart;
      bound = apart <= search.enough * search.enough ? 0 : apart;
    };
    patch.mesh->tree().for_each_below(
        bound, [&](const Box& box) { return squared_distance(box, local); }, try_triangle);
  };
  patches.tree.for_each_below(
      bound, [&](const Box& box) { return squared_distance(box, point); }, search_patch);
  if (!found) return std::nullopt;
  const Patch& patch = patches_[found->first];
  return Nearest{patch.corners(found->second), std::sqrt(least), patch.is_faceted(found->second)};
}

bool IndexedSurface::encloses(const Vec3& point) const {
  bool is_inside = false;
  index().tree.for_each_overlap({point, point}, [&](Index number) {
    is_inside = is_inside || kernel::encloses(*patches_[number].mesh, index().inverses[number].point(point));
  });
  return is_inside;
}

}  // namespace ifckernel::kernel
