#pragma once

#include <optional>
#include <vector>

#include "kernel/exact/face/uv_loop.hpp"

namespace ifckernel::kernel::exact {

/// A face that goes all the way around its surface.
struct Band {
  UvAxis around = kU;
  // A border is empty if the face has none on that side, and so reaches a pole or closes on itself.
  UvLoop lower;  ///< The border along which `around` grows.
  UvLoop upper;  ///< The one along which it falls.
  std::vector<UvLoop> holes;
};

/// Cuts a band open along a line of constant `around`, and returns its outer loop. The line is the one that needs
/// the fewest new vertices. Holes that it passes through become part of the outer loop and leave `band.holes`.
/// Vertices within `snap_tolerance` of the line count as on it. If no line will do, nothing is changed or returned.
std::optional<UvLoop> cut_open(Band& band, const OcctChart& chart, Wireframe& wireframe, double snap_tolerance);

}  // namespace ifckernel::kernel::exact
