#pragma once

#include <array>
#include <string>
#include <vector>
#include "ifckernel/geometry.hpp"

namespace ifckernel {

/// A few sums over all corners of a mesh, which change if any corner moves by some millimetres.
struct CornerSums {
  std::array<double, 16> values{};
  double rate = 0;  ///< If all corners move by a small d, the values change by about d times this.
};

/// The part of an element's surface that has one colour and texture.
struct Look {
  std::string key;  ///< The colour as in CSS, with alpha, or "none"; and a digest of any texture.
  double area = 0;
  Vec3 centroid;  ///< From Evidence::origin.
};

/// What a baseline keeps so that a small change in a large element shows. It is taken from a mesh of the default
/// fineness, whatever the baseline's is.
struct Evidence {
  Vec3 origin;            ///< The low corner of that mesh's box.
  double deflection = 0;  ///< Of that mesh; 0 if nothing is curved.
  CornerSums corners;
  std::vector<Look> looks;
  std::string triangles;  ///< The mesh itself, packed; empty if it is too large for the element's line.
};

}  // namespace ifckernel
