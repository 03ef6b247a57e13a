#pragma once

#include <optional>

#include "converters/curves/parametric_curve.hpp"

namespace ifckernel::converters {

/// The curve moved by `distance` along normal x tangent (to the left, seen from where `normal` points), with the same
/// parameters and mitred corners. Lines and circles stay exact. Throws a Fault if an arc shrinks to nothing.
ParametricCurve offset_curve(ParametricCurve curve, double distance, const Vec3& normal);

/// The fractions at which two segments cross, searched from `guess`. Straight segments and ellipses continue beyond
/// their ends.
std::optional<Vec2> intersect(const kernel::TrimmedCurve& a, const kernel::TrimmedCurve& b, Vec2 guess);

}  // namespace ifckernel::converters
