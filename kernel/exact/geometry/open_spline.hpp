#pragma once

#include <Geom_Surface.hxx>
#include <NCollection_Array1.hxx>
#include <optional>

#include "kernel/math/bspline.hpp"

namespace ifckernel::kernel::exact {

inline std::vector<double> as_vector(const NCollection_Array1<double>& knots) { return {knots.begin(), knots.end()}; }

/// None unless it is a B-spline surface that is not periodic. Open CASCADE makes a polynomial of each knot span that it
/// enters, which is slow on a walk across them.
std::optional<BSplineSurface> as_open_spline(const Handle(Geom_Surface) & surface);

}  // namespace ifckernel::kernel::exact
