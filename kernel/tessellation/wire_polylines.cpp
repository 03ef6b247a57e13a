#include "kernel/tessellation/wire_polylines.hpp"

#include "kernel/math/box.hpp"
#include "kernel/tessellation/sampling.hpp"

namespace ifckernel::kernel {
namespace {

/// A line is measured against other lines, such as a surveyed axis, and its points cost little.
constexpr double kFinerThanSurfaces = 4;

}  // namespace

std::vector<Polyline> to_polylines(const Wires& wires, const MeshOptions& options, const Context& context) {
  const MeshTolerance mesh_tolerance = MeshTolerance::of(options).finer(kFinerThanSurfaces);
  std::vector<Polyline> polylines;
  double points = 0;
  for (const Wire& wire : wires) {
    Polyline& polyline = polylines.emplace_back(Polyline{{wire.start}, wire.item, wire.material});
    for (const TrimmedCurve& segment : wire.path) {
      context.checkpoint();
      const std::vector<double> fractions = sample(segment, mesh_tolerance, context);
      points += static_cast<double>(fractions.size() - 1);
      enforce_limit("triangles", context.limits().triangles, points);
      for (std::size_t i = 1; i + 1 < fractions.size(); ++i)
        polyline.points.push_back(evaluate(segment, fractions[i]).position);
      polyline.points.push_back(segment.end);
    }
  }
  return polylines;
}

Box bounds(const std::vector<Polyline>& polylines) {
  Box box;
  for (const Polyline& polyline : polylines) {
    for (const Vec3& point : polyline.points) extend(box, point);
  }
  return box;
}

}  // namespace ifckernel::kernel
