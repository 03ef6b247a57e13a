#pragma once

#include <vector>

#include "kernel/math/path.hpp"

namespace ifckernel::kernel {

/// An area in z = 0, bounded by closed paths that have it on their left.
struct Region {
  Path outer;                 ///< Counter-clockwise.
  std::vector<Path> holes{};  ///< Clockwise.
};

/// A cross-section in z = 0. Sweeping makes a solid of each region and a sheet of each curve.
struct Profile {
  std::vector<Region> regions{};
  std::vector<Path> curves{};
  /// Straight dead ends of the outlines as drawn, which reach beyond the regions. Only an extrusion's mesh shows them.
  Path spikes{};
};

/// Closes the paths and orients them. Throws a Fault if `outer` encloses no area; drops such holes.
Region make_region(Path outer, std::vector<Path> holes = {});

/// The same, but it keeps paths whose lobes cancel, or that enclose nothing.
Region drawn_region(Path outer, std::vector<Path> holes = {});

/// Calls `visit` with each closed path of the regions.
template <class AnyProfile, class Visit>
void for_each_loop(AnyProfile& profile, const Visit& visit) {
  for (auto& region : profile.regions) {
    visit(region.outer);
    for (auto& hole : region.holes) visit(hole);
  }
}

/// Of its regions.
double area(const Profile& profile);

/// Whether all its sides are straight.
bool is_polygon(const Region& region);

/// `t` must keep z = 0 in its plane. If it mirrors, the regions' paths are reversed to keep their sense.
Profile transformed(const Profile& profile, const Transform& t);

Box bounds(const Profile& profile);

}  // namespace ifckernel::kernel
