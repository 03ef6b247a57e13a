#pragma once

#include <functional>
#include <span>

#include "converters/reader.hpp"
#include "kernel/math/surface.hpp"

namespace ifckernel::converters {

struct OrientedSurface {
  kernel::SurfacePtr surface;
  bool same_sense = true;  ///< The file's surface has the same normal.
};

/// The surface that an IfcSurface lies on, without its bounds. A swept surface that misses `points_on_it` is healed,
/// with a warning, if there is a reading of its placement that hits them.
OrientedSurface read_surface(Reader& reader, Entity surface, std::span<const Vec3> points_on_it = {});

/// How far the furthest of the points lies from the surface.
double greatest_miss(const kernel::Surface& surface, std::span<const Vec3> points);

/// From the file's parameters on a surface, in the file's units, to points.
using SurfaceMap = std::function<Vec3(const Vec2&)>;
SurfaceMap read_surface_map(Reader& reader, Entity surface);

/// Any IfcPoint: also one on a curve or surface.
Vec3 read_any_point(Reader& reader, const Value& reference);

/// The axis of an IfcRevolvedAreaSolid or IfcSurfaceOfRevolution.
struct Axis {
  Vec3 origin;
  Vec3 direction;
};
Axis read_axis(Reader& reader, const Value& reference);

}  // namespace ifckernel::converters
