#pragma once

#include "kernel/math/vector.hpp"

namespace ifckernel {

/// First `inner`, then `outer`.
constexpr Transform operator*(const Transform& outer, const Transform& inner) {
  return {outer.vector(inner.x_axis), outer.vector(inner.y_axis), outer.vector(inner.z_axis),
          outer.point(inner.origin)};
}

constexpr double determinant(const Transform& t) { return dot(t.x_axis, cross(t.y_axis, t.z_axis)); }

constexpr Transform translation(const Vec3& offset) { return {.origin = offset}; }

/// The transform must not be singular.
Transform inverse(const Transform& t);

/// Takes normals along with `t`, mirrored or not; their lengths are not kept.
Transform normal_transform(const Transform& t);

/// Right-handed about the unit vector `axis` through `origin`.
Transform rotation(const Vec3& origin, const Vec3& axis, double angle);

/// The axis of a rotation, as long as its angle, which is at most pi; the translation plays no part. For half a turn,
/// the component of greatest size is positive.
Vec3 rotation_vector(const Transform& t);

/// A right-handed frame whose x axis is as near to `x_hint` as can be; any x axis if the hint is of no use.
Transform frame(const Vec3& origin, const Vec3& z_axis, const Vec3& x_hint);

/// Neither scales, shears nor mirrors.
bool is_rigid(const Transform& t);

/// Keeps angles: it may mirror, and scale evenly.
bool is_similarity(const Transform& t);

/// The greatest factor by which `t` lengthens anything: its largest singular value.
double greatest_stretch(const Transform& t);

}  // namespace ifckernel
