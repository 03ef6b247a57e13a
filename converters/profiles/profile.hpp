#pragma once

#include "converters/curves/parametric_curve.hpp"
#include "converters/reader.hpp"
#include "kernel/shape/profile.hpp"

namespace ifckernel::converters {

/// Any IfcProfileDef, with its own Position applied. A closed one gives regions and an open one curves, whatever its
/// ProfileType says. The regions are valid. Those that are so in the file keep its first point and order of segments,
/// unless they have to be reversed.
kernel::Profile read_profile(Reader& reader, const Value& reference);

/// The same with its curves as the file draws them, which may cross or enclose nothing.
kernel::Profile read_drawn_profile(Reader& reader, Entity profile);

/// The curves of a swept surface's profile, as the file has them: neither closed, reversed nor flattened. At least one.
std::vector<ParametricCurve> read_profile_curves(Reader& reader, const Value& reference);

/// The first of them, where a surface has to be one piece. Any others are reported.
ParametricCurve read_profile_curve(Reader& reader, const Value& reference);

/// With its outlines and holes as curves, so that sweeping gives sheets.
kernel::Profile as_curves(const kernel::Profile& profile);

/// A curve as the boundary of an area: closed, and in z = 0.
kernel::Path read_boundary(Reader& reader, const Value& reference);

/// What an IfcDerivedProfileDef does to its parent.
Transform read_derivation(Reader& reader, Entity profile);

/// The points of an IfcOpenCrossProfileDef, repeats included.
std::vector<Vec3> read_open_cross_points(Reader& reader, Entity profile);

/// An IfcParameterizedProfileDef, without its Position.
kernel::Region read_parameterized_profile(Reader& reader, Entity profile);

}  // namespace ifckernel::converters
