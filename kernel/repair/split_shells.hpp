#pragma once

#include <span>
#include <vector>

#include "kernel/shape/body.hpp"

namespace ifckernel::kernel {

/// Polyhedral parts as one polyhedron in their body's coordinates less `origin`. Its faces have the parts' materials.
Polyhedron joined(std::span<const Part* const> parts, const Vec3& origin = {});

/// The parts, but open polyhedra that meet at their borders and are a solid together, or nearly so, have become one
/// part, in the place of the first. That is reported.
std::vector<Part> join_split_shells(const std::vector<Part>& parts, Context& context);

}  // namespace ifckernel::kernel
