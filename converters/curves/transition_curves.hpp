#pragma once

#include <vector>
#include "converters/curves/parametric_curve.hpp"
#include "converters/reader.hpp"
#include "kernel/sweep/alignment.hpp"

namespace ifckernel::converters {

// Spirals and polynomial curves, from which roads and railways are laid out.

bool is_spiral(Entity curve);
bool is_polynomial(Entity curve);

/// `length` is that of the segment, on which the sine and cosine spirals depend. Any other curve gives no curvature.
kernel::Spiral read_spiral(const Reader& reader, Entity curve, double length);

/// In metres, from the constant one up.
std::vector<Vec3> read_coefficients(const Reader& reader, Entity curve);

kernel::CurvePoint on_polynomial(const std::vector<Vec3>& coefficients, double t);

/// Either, at its Position. A clothoid's length is its parameter times its constant times the root of pi; that of any
/// other spiral is its parameter.
ParametricCurve read_transition_curve(Reader& reader, Entity curve);

}  // namespace ifckernel::converters
