#pragma once

#include <vector>

#include "converters/reader.hpp"
#include "kernel/shape/polyhedron.hpp"

namespace ifckernel::converters {

/// A tessellated face set, with what is needed to match the file's other lists to it.
struct FaceSet {
  kernel::Polyhedron polyhedron;
  std::vector<kernel::Index> corner_indices;  ///< For each corner, the file's index (before PnIndex), from 0.
  std::vector<kernel::Index> face_numbers;    ///< For each face, its place in the file's list, from 0.
  kernel::Index faces_in_file = 0;            ///< Counting those that were left out.
};

/// For each corner, its entry in a list with three indices for each of the file's triangles.
std::vector<kernel::Index> read_corner_triples(const FaceSet& set, const Value& list, std::size_t size);

/// Applies the item's IfcIndexedColourMap and IfcIndexedTextureMap. A faulty map is a warning, and is left out.
void apply_face_set_maps(Reader& reader, Entity item, FaceSet& set);

}  // namespace ifckernel::converters
