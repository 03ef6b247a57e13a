#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "kernel/shape/profile.hpp"

namespace ifckernel::kernel {

/// A smooth piece of a sweep. At `t` from 0 to 1, the point at fraction `s` of a segment is
/// frame(t).point(lerp(that point in `first`, that point in `last`, t)).
struct SweepLeg {
  enum class Course : std::uint8_t {
    straight,  ///< Every point moves on a straight line, from its place in the first section to that in the last.
    circular,  ///< The first section rotates rigidly about an axis.
    free,
  };

  Course course = Course::free;
  std::shared_ptr<const Profile> first;  ///< The two are the same pointer if the section does not change.
  std::shared_ptr<const Profile> last;
  /// Places the section's plane. It may shear, as at a mitre; its z axis means nothing.
  std::function<Transform(double t)> frame;

  // For a circular course: right-handed about the unit vector `axis`, by a positive angle of at most half a turn.
  Vec3 axis_origin{};
  Vec3 axis{};
  double angle = 0;
};

/// Sections carried along a course, which may lead to either side of them.
/// All sections have the same numbers of regions, holes, curves and segments, which correspond in order; a segment may
/// shrink to a point in some of them. Each leg begins with the placed section that the one before it ends with.
struct Sweep {
  std::vector<SweepLeg> legs;
  bool closed = false;  ///< The last section coincides with the first, segment for segment, so there are no caps.
};

}  // namespace ifckernel::kernel
