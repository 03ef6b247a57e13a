#pragma once

#include <algorithm>
#include <vector>

#include "kernel/shape/profile.hpp"

namespace ifckernel::kernel {

inline Path polygon(std::vector<Vec3> corners) {
  corners.push_back(corners.front());
  return polyline(corners);
}

inline Path rectangle(double left, double bottom, double right, double top) {
  return polygon({{left, bottom, 0}, {right, bottom, 0}, {right, top, 0}, {left, top, 0}});
}

inline Path ellipse(double x, double y, double x_radius, double y_radius) {
  return {trim_curve(std::make_shared<const Curve>(Ellipse{{x, y, 0}, {1, 0, 0}, {0, 1, 0}, x_radius, y_radius}))};
}

inline Path circle(double x, double y, double radius) { return ellipse(x, y, radius, radius); }

inline Path as_spline(const Path& loop) { return {trim_curve(std::make_shared<const Curve>(to_bspline(loop.at(0))))}; }

template <class Kind>
std::ptrdiff_t count_curves(const Path& path) {
  return std::ranges::count_if(path, [](const TrimmedCurve& each) { return std::get_if<Kind>(each.curve.get()); });
}

}  // namespace ifckernel::kernel
