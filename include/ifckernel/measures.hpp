#pragma once

#include <array>
#include <cstdint>

#include "ifckernel/geometry.hpp"

namespace ifckernel {

/// How a volume or an area is spread. The moments are integrals over it of products of world coordinates, which are
/// measured from the centroid.
struct Moments {
  Vec3 centroid;
  std::array<double, 6> second{};  ///< xx, xy, xz, yy, yz, zz.
  std::array<double, 10> third{};  ///< xxx, xxy, xxz, xyy, xyz, xzz, yyy, yyz, yzz, zzz.
};

/// How far a mesh's measures may be from those of the curved shape. All is zero for flat faces and exact shapes.
struct Faceting {
  double distance = 0;
  double area = 0;
  double volume = 0;
  Box box;  ///< Holds what is curved.
};

/// The size, place and form of an element, in metres. Where its items overlap, each counts.
struct Measures {
  bool closed = false;
  double volume = 0;  ///< 0 unless it is closed.
  double area = 0;
  Box box;
  Moments solid;                ///< Of the volume; zero unless it is closed.
  Moments surface;              ///< Of the area.
  std::uint64_t triangles = 0;  ///< 0 for an exact shape.
  /// How sensitive the area is, in square metres for each metre: if no vertex moves further than a small d, the area
  /// changes by about d times this at most. `compare` derives its tolerance for areas from it.
  double area_rate = 0;
  Faceting faceting;
};

}  // namespace ifckernel
