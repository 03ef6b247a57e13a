#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>

#include "kernel/math/vector.hpp"

namespace ifckernel::kernel {

/// The step (s, t) for which s * du + t * dv comes nearest to `offset`. If the two vectors are parallel or one
/// vanishes, the step is along the longer one alone.
Vec2 tangent_plane_step(const Vec3& du, const Vec3& dv, const Vec3& offset);

/// The shortest step x that meets up to three conditions of the form dot(normal, x) = distance.
class MinimumNormStep {
 public:
  /// Adds a condition, unless the sine between its unit normal and the span of the earlier ones is below `least_sine`,
  /// which must be positive: such a condition could make the step very long.
  void add(const Vec3& normal, double distance, double least_sine);

  [[nodiscard]] Vec3 solve() const;

 private:
  [[nodiscard]] double sine_to_span(const Vec3& normal) const;

  std::array<Vec3, 3> normals_{};
  std::array<double, 3> distances_{};
  std::size_t count_ = 0;
};

struct FittedPlane {
  Vec3 centroid;
  Vec3 normal;  ///< A unit vector, to either side.
};

/// The plane with the least sum of squared distances from the points; none if they lie on a line or are not finite.
std::optional<FittedPlane> fit_plane(std::span<const Vec3> points);

}  // namespace ifckernel::kernel
