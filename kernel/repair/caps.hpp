#pragma once

#include <vector>

#include "kernel/repair/heal.hpp"

namespace ifckernel::kernel {

/// A closed border of an open shell, directed as the face that would close it.
struct Rim {
  std::vector<Index> points;
  std::vector<Index> faces;  ///< For each point, the face beyond the side that starts there.
  Index shell = 0;
  Vec3 area;
  bool flat = false;
};

/// What closes one hole of a surface: a face, or triangles if its rim is not flat.
struct Cap {
  std::vector<Rim> rims;            ///< The outer one, and then those that lie within it in its plane.
  std::vector<Triangle> triangles;  ///< Of points. None if it is flat.
  double area = 0;
};

/// Caps that make every shell watertight.
std::vector<Cap> find_caps(const HealedPolyhedron& healed, const Context& context);

/// Adds a cap of `source` to `target`, which has the same points and palette. It looks like a face at its rim.
void add_cap(const Polyhedron& source, const Cap& cap, Polyhedron& target);

}  // namespace ifckernel::kernel
