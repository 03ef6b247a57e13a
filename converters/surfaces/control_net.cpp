#include "converters/surfaces/control_net.hpp"

#include "kernel/tolerances/reading.hpp"

namespace ifckernel::converters {

kernel::BSplineCurve net_line(const kernel::BSplineSurface& surface, bool along_u, std::size_t index) {
  kernel::BSplineCurve curve{along_u ? surface.u : surface.v};
  for (std::size_t i = 0; i < curve.basis.size(); ++i) {
    const std::size_t at = along_u ? i * surface.v.size() + index : index * surface.v.size() + i;
    curve.points.push_back(surface.points[at]);
    if (!surface.weights.empty()) curve.weights.push_back(surface.weights[at]);
  }
  return curve;
}

kernel::Path boundary_of(const kernel::BSplineSurface& clamped_surface) {
  kernel::Path boundary;
  const auto add = [&](bool along_u, std::size_t index, bool forward) {
    const kernel::TrimmedCurve side =
        trim_curve(std::make_shared<const kernel::Curve>(net_line(clamped_surface, along_u, index)));
    if (length(side) > tolerance::kShortEdge) boundary.push_back(forward ? side : reversed(side));
  };
  add(true, 0, true);
  add(false, clamped_surface.u.size() - 1, true);
  add(true, clamped_surface.v.size() - 1, false);
  add(false, 0, false);
  return boundary;
}

}  // namespace ifckernel::converters
