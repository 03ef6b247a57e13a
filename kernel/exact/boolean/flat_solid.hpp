#pragma once

#include <optional>

#include "kernel/boolean/flush.hpp"
#include "kernel/exact/solid/exact_shape.hpp"

namespace ifckernel::kernel::exact {

/// Those of the shape's faces that are plane. Their normals may point to either side.
std::vector<FacePlane> face_planes(const TopoDS_Shape& shape);

/// The solid with the materials that `owner` has for it; none if it is curved anywhere.
std::optional<Polyhedron> as_polyhedron(const TopoDS_Shape& solid, const ExactShape& owner);

/// None unless the polyhedron encloses a volume as it is. One without faces gives no solids.
std::optional<ExactShape> as_solids(const Polyhedron& polyhedron, const Context& context);

}  // namespace ifckernel::kernel::exact
