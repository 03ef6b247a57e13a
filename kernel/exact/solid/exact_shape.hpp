#pragma once

#include <TopoDS_Shape.hxx>
#include <unordered_map>
#include <vector>

#include "kernel/shape/body.hpp"

namespace ifckernel::kernel {

/// Open CASCADE topology with the materials of its faces. It shares nothing with any other ExactShape.
struct ExactShape {
  std::vector<TopoDS_Shape> pieces;  ///< Solids and open shells, without locations; none if nothing is left.
  std::unordered_map<const TopoDS_TShape*, MaterialPtr> materials;  ///< Of the faces that have their own.

  /// Null stands for the part's material.
  [[nodiscard]] MaterialPtr material_of(const TopoDS_Shape& face) const;
  void set_material(const TopoDS_Shape& face, const MaterialPtr& material);

  void append(ExactShape other);
};

/// The exact form of a shape, with `placement` built into its geometry. Throws a Fault if nothing can be built.
ExactShape make_exact(const Shape& shape, const Transform& placement, Context& context);

struct ExactPart {
  ExactShape shape;
  MaterialPtr material;  ///< For the faces that have none of their own; may be null.
  Index part = 0;        ///< The body's; the first, if it is made of several.
};

/// The parts of a body, with `placement` built in. A part that fails is reported and left out, as is an empty one.
/// Open polyhedra that enclose a volume only together become one part.
std::vector<ExactPart> make_exact(const Body& body, const Transform& placement, Context& context);

/// All bodies in world coordinates, as one solid or shell or a compound of them; null if nothing is left.
TopoDS_Shape make_exact(const std::vector<PlacedBody>& bodies, Context& context);

TopoDS_Shape compound_of(const std::vector<TopoDS_Shape>& shapes);

/// The only shape, or a compound of them all; null if there is none.
TopoDS_Shape gathered(const std::vector<TopoDS_Shape>& shapes);

}  // namespace ifckernel::kernel
