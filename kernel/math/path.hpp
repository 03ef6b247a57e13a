#pragma once

#include <span>
#include <vector>

#include "kernel/math/curve.hpp"

namespace ifckernel::kernel {

/// Segments end to end: each starts exactly where the one before it ends.
using Path = std::vector<TrimmedCurve>;

/// Straight segments through the points. Repeated points give no segment.
Path polyline(std::span<const Vec3> points);

/// Adds a segment: a gap up to tolerance::kCurveGap is closed by moving an end point, a wider one by a straight
/// segment. A straight segment without length is dropped.
void append(Path& path, TrimmedCurve segment);

/// Makes the path end where it starts, in the manner of `append`.
void close(Path& path);

bool is_closed(const Path& path);
double length(const Path& path);
Path reversed(const Path& path);
Path transformed(const Path& path, const Transform& t);

/// The area that a closed path in z = 0 encloses; negative if it runs clockwise.
double signed_area(const Path& path);

/// A box that holds the path; it may be larger than need be about curved segments.
Box bounds(const Path& path);

/// The whole of a path that is not empty as one segment: its only one, or a B-spline that is exactly the path.
TrimmedCurve joined(const Path& path);

}  // namespace ifckernel::kernel
