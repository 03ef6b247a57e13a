#pragma once

#include <optional>
#include "kernel/proximity/surface_deviation.hpp"

namespace ifckernel::jobs {

struct SolidDeviation {
  std::optional<kernel::Deviation> greatest;
  bool has_buried_faces = false;  ///< Which only one has, so their areas differ.
};

/// Like kernel::greatest_deviation, but faces within a solid, where its items meet or overlap, do not count.
SolidDeviation solid_deviation(const kernel::IndexedSurface& before, const kernel::IndexedSurface& after, double leeway,
                               const kernel::Context& context);

}  // namespace ifckernel::jobs
