#pragma once

#include <TopoDS_Shape.hxx>

#include "ifckernel/api.hpp"
#include "ifckernel/diagnostic.hpp"
#include "ifckernel/element.hpp"
#include "ifckernel/mesh.hpp"

// The library itself does not link Open CASCADE, and so cannot make a TopoDS_Shape: the caller's code makes it here.

namespace ifckernel {

namespace detail {
/// For `to_occt` alone. Returns whether it has set `shape`.
IFCKERNEL_API bool build_occt(const Element& element, TopoDS_Shape& shape, std::vector<Diagnostic>& diagnostics);
}  // namespace detail

/// The exact shape of an element or item, in world coordinates and metres, openings subtracted: a solid or shell,
/// or a compound of them. It belongs to the caller and outlives the model. Never throws.
inline Result<TopoDS_Shape> to_occt(const Element& element) {
  Result<TopoDS_Shape> result;
  if (TopoDS_Shape shape; detail::build_occt(element, shape, result.diagnostics)) result.value = shape;
  return result;
}

/// Meshes any Open CASCADE shape, whose lengths are taken as metres. The shape is left unchanged. Never throws.
IFCKERNEL_API Result<Mesh> tessellate(const TopoDS_Shape& shape, const MeshOptions& options = {});

}  // namespace ifckernel
