#pragma once

#include <cmath>
#include <functional>
#include <memory>

#include "kernel/math/transform.hpp"
#include "kernel/support/shared_results.hpp"
#include "kernel/tessellation/mesh_body.hpp"
#include "kernel/tolerances/output.hpp"

namespace ifckernel::kernel {

/// Meshes each body once, and keeps the mesh in the form `T` that its user needs.
template <class T = BodyMesh>
class SharedMeshes {
 public:
  using Convert = std::function<T(BodyMesh&&)>;

  SharedMeshes(
      const MeshOptions& options, FacetFallback fallback,
      Convert convert = [](BodyMesh&& mesh) { return std::move(mesh); })
      : options_(options), fallback_(fallback), convert_(std::move(convert)) {}

  SharedMeshes(const MeshOptions& options, FacetFallback fallback, const Retention& retention)
    requires std::same_as<T, BodyMesh>
      : options_(options),
        fallback_(fallback),
        convert_(std::identity()),
        results_(retention, [](const BodyMesh& built) {
          const Mesh& mesh = built.mesh;
          const auto bytes = [](const auto& list) { return list.capacity() * sizeof(list.front()); };
          return sizeof built + bytes(mesh.positions) + bytes(mesh.triangles) + bytes(mesh.normals) +
                 bytes(mesh.tex_coords) + bytes(mesh.parts);
        }) {}

  [[nodiscard]] std::size_t bytes() const { return results_.bytes(); }

  /// In the body's own coordinates, and fine enough once it is placed. The caller must hold no lock.
  std::shared_ptr<const T> get(const PlacedBody& placed, Context& context) {
    // Scales are rounded up to a power of two, so that similar ones share a mesh.
    const double scale = std::exp2(std::ceil(std::log2(greatest_stretch(placed.placement)) - tolerance::kScaleOctave));
    const Fingerprint content = Hasher().add(placed.body->fingerprint, scale).finish();
    const auto build = [&](Context& own) {
      return convert_(mesh_body(*placed.body, {options_.deflection / scale, options_.angle}, fallback_, own));
    };
    return results_.get(content, placed.body->identity, context, std::cref(build), Meanwhile::help);
  }

 private:
  MeshOptions options_;
  FacetFallback fallback_;
  Convert convert_;
  SharedResults<T> results_;
};

}  // namespace ifckernel::kernel
