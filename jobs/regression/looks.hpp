#pragma once

#include <optional>
#include <string>
#include <vector>
#include "ifckernel/evidence.hpp"
#include "kernel/proximity/indexed_surface.hpp"

namespace ifckernel::jobs {

/// By their keys. Beyond a few, the last stands for all the rest.
std::vector<Look> looks_of(const kernel::IndexedSurface& surface, const Vec3& origin);

/// A sentence if there are other colours or textures.
std::optional<std::string> other_looks(const std::vector<Look>& before, const std::vector<Look>& after);

/// For the same looks on the same shape, a sentence if they cover other parts of it. `motion` takes the old centroids
/// to where they should be now.
std::optional<std::string> rearranged_looks(const std::vector<Look>& before, const std::vector<Look>& after,
                                            const Transform& motion, double size);

}  // namespace ifckernel::jobs
