#pragma once

#include "converters/curves/parametric_curve.hpp"

namespace ifckernel::converters {

/// A B-spline within tolerance::kFit of a smooth curve over 0..1, and with the same parameters. If 1024 steps do
/// not get that close, it is the spline with that many.
kernel::TrimmedCurve fitted_segment(const Course& curve);

/// The same, but a line or a circular arc if it is one.
kernel::TrimmedCurve simplest_segment(const Course& curve);

/// The part that leads from one parameter to another, with parameters from 0. It has no pieces if they are equal.
ParametricCurve fitted_between(const Course& course, double from, double to);

/// A curve that has a point for every parameter.
ParametricCurve endless_curve(Course course);

}  // namespace ifckernel::converters
