#pragma once

#include <optional>

#include "kernel/exact/solid/exact_shape.hpp"

namespace ifckernel::kernel::exact {

/// The solid with the materials that `owner` has for it; none if it is curved anywhere.
std::optional<Polyhedron> as_polyhedron(const TopoDS_Shape& solid, const ExactShape& owner);

/// The result of a polyhedral boolean as an exact shape. One without faces has no pieces.
ExactShape as_exact(const Polyhedron& polyhedron, Context& context);

}  // namespace ifckernel::kernel::exact
