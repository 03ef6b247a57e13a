#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>
#include "ifckernel/evidence.hpp"
#include "kernel/proximity/indexed_surface.hpp"

namespace ifckernel::jobs {

/// The area and the centroid of each part of a mesh, without a key.
std::vector<Look> part_areas(const Mesh& mesh);

/// Adds up the looks of placed meshes.
class LookSummer {
 public:
  /// `place` must keep lengths. It takes the mesh to where it is measured from.
  void add(const Mesh& mesh, std::span<const Look> areas, const Transform& place);

  /// By their keys. Beyond a few, the last stands for all the rest.
  [[nodiscard]] std::vector<Look> total() const;

 private:
  std::map<std::string, Look> by_key_;  ///< Each with its first moment for a centroid.
  std::map<const Material*, Look*> by_material_;
};

std::vector<Look> looks_of(const kernel::IndexedSurface& surface, const Vec3& origin);

/// A sentence if there are other colours or textures.
std::optional<std::string> other_looks(const std::vector<Look>& before, const std::vector<Look>& after);

/// For the same looks on the same shape, a sentence if they cover other parts of it. `motion` takes the old centroids
/// to where they should be now.
std::optional<std::string> rearranged_looks(const std::vector<Look>& before, const std::vector<Look>& after,
                                            const Transform& motion, double size);

}  // namespace ifckernel::jobs
