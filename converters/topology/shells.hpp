#pragma once

#include <optional>
#include <span>
#include <vector>

#include "converters/reader.hpp"
#include "kernel/shape/shape.hpp"

/// Faces and shells. A face that cannot be read is reported and left out.
namespace ifckernel::converters {

struct FaceUse {
  Entity face;
  kernel::MaterialPtr material;  ///< Of the face or its shell; usually null.
};
using Shell = std::vector<FaceUse>;

/// The faces of an IfcConnectedFaceSet.
Shell read_shell(Reader& reader, Entity shell);

/// A Polyhedron if all faces are planar and all edges straight, else a Brep. Of a solid, the outer shell comes first.
kernel::Shape::Node read_faces(Reader& reader, Entity item, std::span<const Shell> shells, bool solid);

/// The short way for faces that are bounded by polygons; none if any face needs more.
std::optional<kernel::Polyhedron> read_polygonal_faces(Reader& reader, Entity item, std::span<const Shell> shells,
                                                       bool solid);

/// The general way, which keeps the file's vertices and edges.
kernel::Shape::Node read_advanced_faces(Reader& reader, std::span<const Shell> shells, bool solid);

/// The same faces as polygons. All edges must be straight; the surfaces are ignored.
kernel::Polyhedron to_polyhedron(const kernel::Brep& brep);

/// Gives the polyhedron's last face a material; null stands for the part's.
void set_last_material(kernel::Polyhedron& polyhedron, const kernel::MaterialPtr& material);

}  // namespace ifckernel::converters
