#pragma once

#include <TopoDS_Shape.hxx>

#include <TopLoc_Location.hxx>
#include <gp_Ax3.hxx>
#include <gp_Trsf.hxx>
#include "ifckernel/api.hpp"
#include "ifckernel/diagnostic.hpp"
#include "ifckernel/element.hpp"
#include "ifckernel/exact.hpp"
#include "ifckernel/mesh.hpp"
#include "ifckernel/session.hpp"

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

/// The body where the instance has it. It shares its faces with all other uses of that body.
inline TopoDS_Shape to_occt(const ExactInstance& instance) {
  const auto& [x, y, z, origin] = instance.transform;
  gp_Trsf motion;
  motion.SetDisplacement(gp_Ax3(), gp_Ax3({origin.x, origin.y, origin.z}, {z.x, z.y, z.z}, {x.x, x.y, x.z}));
  return instance.body->shape->Moved(motion);
}

/// Writes any Open CASCADE shape, whose lengths are taken as metres, like an ExactBody. The shape is left unchanged.
inline void write_shape(const TopoDS_Shape& shape, const std::filesystem::path& path,
                        const ShapeOptions& options = {}) {
  write_shape(ExactBody{std::make_shared<const TopoDS_Shape>(shape), {}}, path, options);
}

/// Meshes any Open CASCADE shape, whose lengths are taken as metres. The shape is left unchanged. Never throws.
IFCKERNEL_API Result<Mesh> tessellate(const TopoDS_Shape& shape, const MeshOptions& options = {});

}  // namespace ifckernel
