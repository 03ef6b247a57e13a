#pragma once

#include <functional>
#include <span>

#include "kernel/math/bspline.hpp"
#include "kernel/math/parameter_range.hpp"

namespace ifckernel::kernel {

/// Evaluates a surface. In a closed range it must take parameters of any period.
using SurfaceFunction = std::function<SurfacePoint(const Vec2&)>;

/// A place from which point inversion may start.
struct InversionSeed {
  Vec2 uv;
  Vec3 point;
};

struct SurfaceInversion {
  Vec2 uv;  ///< In a closed range, it may have left the period in which the search began.
  double squared_distance = Box::kFar;
};

/// Walks downhill from `guess` to a point of the surface that is locally nearest to `point`. It can stop short if the
/// parameters are skew and the point lies far from the guess or beyond a corner, as each is limited on its own.
SurfaceInversion invert_from_guess(const SurfaceFunction& surface, const ParameterRanges& ranges, const Vec3& point,
                                   const Vec2& guess);

/// The best result from the few seeds nearest to `point`, or the first that comes within `near_enough` of it.
SurfaceInversion invert_from_seeds(const SurfaceFunction& surface, const ParameterRanges& ranges, const Vec3& point,
                                   std::span<const InversionSeed> seeds, double near_enough);

}  // namespace ifckernel::kernel
