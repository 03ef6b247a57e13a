#pragma once

#include <vector>

#include "kernel/repair/edge_table.hpp"
#include "kernel/repair/face_graph.hpp"

namespace ifckernel::kernel {

/// The face of each corner.
std::vector<Index> faces_of_corners(const Polyhedron& polyhedron);

/// The pieces into which a surface falls when it is cut wherever more than two faces meet, or two are folded onto
/// each other.
FaceGroups find_patches(const Polyhedron& polyhedron, const EdgeTable& edges, const std::vector<Index>& face_of);

double area_of(const Polyhedron& polyhedron, std::span<const Index> faces);

/// The polyhedron with only those faces for which `keep` is set.
Polyhedron with_faces(const Polyhedron& polyhedron, const std::vector<bool>& keep);

}  // namespace ifckernel::kernel
