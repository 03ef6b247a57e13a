#pragma once

#include <Adaptor2d_Curve2d.hxx>

#include "kernel/math/quadrature.hpp"
#include "kernel/tolerances/measures.hpp"

namespace ifckernel::kernel::exact {

/// By Green's theorem, the integral over a face is a weighted sum of strips, each of which runs along u from any fixed
/// start to a point of an edge. Calls `visit(u, v, weight)` with those of a Gauss rule on a piece of an edge.
template <std::size_t Points, class Visit>
void for_each_strip(const Adaptor2d_Curve2d& edge, double from, double to, const Visit& visit) {
  for_each_gauss_node<Points>(from, to, [&](double t, double weight) {
    gp_Pnt2d at;
    gp_Vec2d tangent;
    edge.D1(t, at, tangent);
    if (std::abs(tangent.Y()) > tolerance::kLevelEdge * std::abs(tangent.X()))
      visit(at.X(), at.Y(), weight * tangent.Y());
  });
}

}  // namespace ifckernel::kernel::exact
