#pragma once

#include <memory>
#include <variant>

#include "kernel/math/bspline.hpp"
#include "kernel/math/curve.hpp"

namespace ifckernel::kernel {

// Parameters follow ISO 10303-42, frames are rigid, and a surface's normal is du x dv.

struct Plane {
  Transform frame;
};

/// u is the angle about z, v the height.
struct Cylinder {
  Transform frame;
  double radius = 1;
};

/// u is the longitude, v the latitude.
struct Sphere {
  Transform frame;
  double radius = 1;
};

/// u is the angle about z, v the angle about the tube.
struct Torus {
  Transform frame;
  double major_radius = 2;
  double minor_radius = 1;
};

/// u is the angle about the axis, v the fraction along `generatrix`, which continues beyond its ends if it can.
struct RevolvedSurface {
  TrimmedCurve generatrix;
  Vec3 origin;
  Vec3 axis{0, 0, 1};  ///< A unit vector.
};

/// u is the fraction along `generatrix`, which continues beyond its ends if it can; v the distance along `direction`.
struct ExtrudedSurface {
  TrimmedCurve generatrix;
  Vec3 direction{0, 0, 1};  ///< A unit vector.
};

using Surface = std::variant<Plane, Cylinder, Sphere, Torus, RevolvedSurface, ExtrudedSurface, BSplineSurface>;
using SurfacePtr = std::shared_ptr<const Surface>;

SurfacePoint evaluate(const Surface& surface, const Vec2& uv);

/// The parameters of the surface's point nearest to `point`. For many points, use a SurfaceChart.
Vec2 project(const Surface& surface, const Vec3& point);

}  // namespace ifckernel::kernel
