#pragma once

#include <optional>

#include "kernel/shape/shape.hpp"

namespace ifckernel::kernel {

/// An extrusion, placed in the coordinates of the shape that it stands for.
struct Prism {
  Extrusion extrusion;
  Transform placement{};  ///< Rigid.
};

/// The same solid as an extrusion along about the unit vector `direction`, if it is one: a box along any of its edges,
/// or a closed polyhedron without colours of its own whose faces are two caps and the sides between them.
std::optional<Prism> as_prism(const Shape& shape, const Vec3& direction, const Context& context);

}  // namespace ifckernel::kernel
