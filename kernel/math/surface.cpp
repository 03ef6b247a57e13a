#include "kernel/math/surface.hpp"

#include "kernel/math/surface_chart.hpp"

namespace ifckernel::kernel {
namespace {

/// A point of a meridian, given by radius and height and their slopes, revolved about the frame's z axis.
SurfacePoint revolved(const Transform& frame, double angle, const Vec2& meridian, const Vec2& slope) {
  const double cosine = std::cos(angle);
  const double sine = std::sin(angle);
  const Vec3 outward = frame.x_axis * cosine + frame.y_axis * sine;
  return {frame.origin + (outward * meridian.x + frame.z_axis * meridian.y),
          (frame.y_axis * cosine - frame.x_axis * sine) * meridian.x, outward * slope.x + frame.z_axis * slope.y};
}

SurfacePoint at(const Plane& plane, const Vec2& uv) {
  return {plane.frame.point({uv.x, uv.y, 0}), plane.frame.x_axis, plane.frame.y_axis};
}

SurfacePoint at(const Cylinder& cylinder, const Vec2& uv) {
  return revolved(cylinder.frame, uv.x, {cylinder.radius, uv.y}, {0, 1});
}

SurfacePoint at(const Torus& torus, const Vec2& uv) {
  const Vec2 tube = Vec2{std::cos(uv.y), std::sin(uv.y)} * torus.minor_radius;
  return revolved(torus.frame, uv.x, {torus.major_radius + tube.x, tube.y}, {-tube.y, tube.x});
}

SurfacePoint at(const Sphere& sphere, const Vec2& uv) { return at(Torus{sphere.frame, 0, sphere.radius}, uv); }

SurfacePoint at(const RevolvedSurface& surface, const Vec2& uv) {
  const double cosine = std::cos(uv.x);
  const double sine = std::sin(uv.x);
  const Vec3& axis = surface.axis;
  const auto rotate = [&](const Vec3& v) { return v + rejection(v, axis) * (cosine - 1) + cross(axis, v) * sine; };
  const CurvePoint point = evaluate(surface.generatrix, uv.y);
  const Vec3 offset = rotate(point.position - surface.origin);
  return {surface.origin + offset, cross(axis, offset), rotate(point.derivative)};
}

SurfacePoint at(const ExtrudedSurface& surface, const Vec2& uv) {
  const CurvePoint point = evaluate(surface.generatrix, uv.x);
  return {point.position + surface.direction * uv.y, point.derivative, surface.direction};
}

SurfacePoint at(const BSplineSurface& surface, const Vec2& uv) { return evaluate(surface, uv.x, uv.y); }

}  // namespace

SurfacePoint evaluate(const Surface& surface, const Vec2& uv) {
  return std::visit([&](const auto& kind) { return at(kind, uv); }, surface);
}

Vec2 project(const Surface& surface, const Vec3& point) { return SurfaceChart(surface).project(point); }

}  // namespace ifckernel::kernel
