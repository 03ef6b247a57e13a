#include "kernel/exact/geometry/open_spline.hpp"

#include <Geom_BSplineSurface.hxx>

#include "kernel/exact/occt/occt_types.hpp"

namespace ifckernel::kernel::exact {

std::optional<BSplineSurface> as_open_spline(const Handle(Geom_Surface) & surface) {
  const auto spline = Handle(Geom_BSplineSurface)::DownCast(surface);
  if (!spline || spline->IsUPeriodic() || spline->IsVPeriodic()) return std::nullopt;
  BSplineSurface result{{spline->UDegree(), as_vector(spline->UKnotSequence())},
                        {spline->VDegree(), as_vector(spline->VKnotSequence())}};
  for (int u = 1; u <= spline->NbUPoles(); ++u) {
    for (int v = 1; v <= spline->NbVPoles(); ++v) {
      result.points.push_back(to_vec(spline->Pole(u, v)));
      if (spline->IsURational() || spline->IsVRational()) result.weights.push_back(spline->Weight(u, v));
    }
  }
  return result;
}

}  // namespace ifckernel::kernel::exact
