#pragma once

#include <Adaptor2d_Curve2d.hxx>

namespace ifckernel::kernel::exact {

/// The function of an edge's parameter whose integral over all edges is that over their face, by Green's theorem.
/// `strip(u, v)` is the integral along u, from any fixed start up to the edge. Both must outlive the result.
template <class Strip>
auto strips_along(const Adaptor2d_Curve2d& edge, const Strip& strip) {
  return [&edge, &strip](double t) {
    gp_Pnt2d at;
    gp_Vec2d tangent;
    edge.D1(t, at, tangent);
    return tangent.Y() == 0 ? decltype(strip(0, 0)){} : strip(at.X(), at.Y()) * tangent.Y();
  };
}

}  // namespace ifckernel::kernel::exact
