#pragma once

#include <vector>

#include "kernel/math/curve.hpp"

namespace ifckernel::kernel {

// Where monotone pieces meet, within a tolerance.

/// Whether a point that is no end of the piece lies on it.
bool lies_within(const Vec3& point, const TrimmedCurve& piece, double tolerance);

/// Whether two pieces with the same two ends take the same way between them.
bool coincide(const TrimmedCurve& a, const TrimmedCurve& b, double tolerance);

/// Appends the points at which two pieces cross or touch. Their ends may or may not be among them, and pieces that run
/// along each other give none.
void add_crossings(const TrimmedCurve& a, const TrimmedCurve& b, double tolerance, std::vector<Vec3>& points);

}  // namespace ifckernel::kernel
