#pragma once

#include <TopoDS_Shape.hxx>

#include "ifckernel/api.hpp"
#include "ifckernel/diagnostic.hpp"
#include "ifckernel/element.hpp"
#include "ifckernel/mesh.hpp"

namespace ifckernel {

/// The exact shape of an element or item, in world coordinates and metres, openings subtracted: a solid or shell,
/// or a compound of them. It belongs to the caller and outlives the model. Never throws.
IFCKERNEL_API Result<TopoDS_Shape> to_occt(const Element& element);

/// Meshes any Open CASCADE shape, whose lengths are taken as metres. The shape is left unchanged. Never throws.
IFCKERNEL_API Result<Mesh> tessellate(const TopoDS_Shape& shape, const MeshOptions& options = {});

}  // namespace ifckernel
