#pragma once

#include <Adaptor3d_Surface.hxx>

#include "kernel/exact/occt/occt_types.hpp"
#include "kernel/math/bspline.hpp"

namespace ifckernel::kernel::exact {

inline SurfacePoint surface_point(const Adaptor3d_Surface& surface, double u, double v) {
  gp_Pnt position;
  gp_Vec du;
  gp_Vec dv;
  surface.D1(u, v, position, du, dv);
  return {to_vec(position), to_vec(du), to_vec(dv)};
}

}  // namespace ifckernel::kernel::exact
