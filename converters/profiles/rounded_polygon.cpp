// Fillets the corners of a polygon. A fillet of radius r, where the sides change direction by the angle a, takes the
// setback r tan(a / 2) from both. Where two setbacks together are longer than their side, both are reduced in
// proportion, so that fillets never overlap.

#include "converters/profiles/rounded_polygon.hpp"

#include <algorithm>

#include "kernel/tolerances/curves.hpp"
#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {
namespace {

/// The arc that leaves the sides `setback` before and after a corner; `in` and `out` are their directions.
kernel::TrimmedCurve fillet(const Vec3& corner, const Vec3& in, const Vec3& out, double setback) {
  const double angle = angle_between(in, out);
  const double radius = setback / std::tan(angle / 2);
  const Vec3 inward = normalized(rejection(out, in));
  const Vec3 start = corner - in * setback;
  const kernel::Ellipse circle{start + inward * radius, -inward, in, radius, radius};
  return {start, corner + out * setback, std::make_shared<const kernel::Curve>(circle), 0, angle};
}

}  // namespace

RoundedPolygon rounded_polygon(std::span<const Corner> corners) {
  const std::size_t count = corners.size();
  const auto point = [&](std::size_t i) { return Vec3{corners[i % count].x, corners[i % count].y, 0}; };
  const auto side = [&](std::size_t i) { return point(i + 1) - point(i); };
  std::vector<double> wanted(count);
  for (std::size_t i = 0; i < count; ++i) {
    if (corners[i].radius > 0)
      wanted[i] = corners[i].radius * std::tan(angle_between(side(i + count - 1), side(i)) / 2);
  }

  RoundedPolygon result;
  std::vector<double> setbacks = wanted;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t next = (i + 1) % count;
    const double needed = wanted[i] + wanted[next];
    if (needed == 0 || needed <= norm(side(i))) continue;
    result.radii_reduced = result.radii_reduced || needed - norm(side(i)) > tolerance::kFilletFit;
    for (const std::size_t end : {i, next})
      setbacks[end] = std::min(setbacks[end], wanted[end] * norm(side(i)) / needed);
  }
  for (double& setback : setbacks) setback = setback > tolerance::kPoint ? setback : 0;

  result.path.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    const double setback = setbacks[(i + 1) % count];
    const Vec3 along = normalized(side(i));
    kernel::append(result.path, {point(i) + along * setbacks[i], point(i + 1) - along * setback});
    if (setback > 0) kernel::append(result.path, fillet(point(i + 1), along, normalized(side(i + 1)), setback));
  }
  kernel::close(result.path);
  return result;
}

}  // namespace ifckernel::converters
