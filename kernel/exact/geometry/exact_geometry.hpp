#pragma once

#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>

#include "kernel/math/surface.hpp"

/// The kernel's curves and surfaces as Open CASCADE's.
namespace ifckernel::kernel::exact {

/// Runs from the segment's start at `first` to its end at `last`, which is the greater.
struct ExactCurve {
  Handle(Geom_Curve) curve;
  double first = 0;
  double last = 0;
};

ExactCurve exact_curve(const TrimmedCurve& segment);

/// Whether an ellipse is a circle when seen along a unit vector, as that of a mitre is along its pipe.
bool looks_round(const Ellipse& ellipse, const Vec3& direction);

struct ExactSurface {
  Handle(Geom_Surface) surface;
  bool flipped = false;  ///< Its normal is opposite to the description's.
};

/// The simplest kind of surface that has the same points: a revolved line becomes a cone, say. Closed surfaces
/// become periodic. The parameters need not be the description's.
ExactSurface exact_surface(const Surface& surface);

}  // namespace ifckernel::kernel::exact
