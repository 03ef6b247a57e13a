#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "kernel/shape/polyhedron.hpp"

namespace ifckernel::kernel {

/// Whether faces enclose a point: by the solid angle that they fill, which no unlucky ray can upset.
bool encloses(const Polyhedron& polyhedron, std::span<const Index> faces, const Vec3& point);

/// Asks the same of one solid many times, for repairs that may as well be left undone. Its total work is linear in the
/// solid's faces: once that is spent, nothing counts as inside.
class InsideTest {
 public:
  /// The polyhedron must outlive the test.
  InsideTest(const Polyhedron& polyhedron, std::vector<Index> solid);

  /// Whether other faces of the polyhedron lie in the solid, as far as their corners tell. They may touch its surface.
  bool holds(std::span<const Index> faces);

 private:
  bool holds(const Vec3& point);

  const Polyhedron& polyhedron_;
  std::vector<Index> solid_;
  Box box_;
  std::size_t points_left_;
};

}  // namespace ifckernel::kernel
