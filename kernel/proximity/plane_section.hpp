#pragma once

#include <vector>
#include "kernel/proximity/indexed_surface.hpp"

namespace ifckernel::kernel {

struct SectionLine {
  std::vector<Vec3> points;
  bool closed = false;
};

/// See ModelIndex::section. The normal is a unit vector.
std::vector<SectionLine> plane_section(const Patch& patch, const Vec3& origin, const Vec3& normal);

}  // namespace ifckernel::kernel
