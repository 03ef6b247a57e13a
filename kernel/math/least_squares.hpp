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

/// The step x that comes nearest to meeting any number of conditions of the form dot(normal, x) = distance.
class LeastSquaresStep {
 public:
  void add(const Vec3& normal, double distance) {
    squares_ += Vec3{normal.x * normal.x, normal.y * normal.y, normal.z * normal.z};
    products_ += Vec3{normal.y * normal.z, normal.z * normal.x, normal.x * normal.y};
    pull_ += normal * distance;
  }

  /// The step's squared length counts as an error too, weighted by the positive `damping`. So it does not go where no
  /// condition leads it.
  [[nodiscard]] Vec3 solve(double damping) const;

 private:
  Vec3 squares_;
  Vec3 products_;
  Vec3 pull_;
};

/// A polynomial of the second degree in x and y.
struct Quadratic {
  std::array<double, 6> coefficients{};  ///< Of 1, x, y, xx, xy and yy.

  double operator()(const Vec2& at) const {
    const auto [constant, x, y, xx, xy, yy] = coefficients;
    return constant + at.x * (x + at.x * xx + at.y * xy) + at.y * (y + at.y * yy);
  }
};

/// The quadratic that comes nearest to heights and slopes at points about the unit circle. Where those leave a choice,
/// it is the least bent.
class QuadraticFit {
 public:
  void add_height(const Vec2& at, double height, double weight);
  void add_slopes(const Vec2& at, const Vec2& slopes);

  [[nodiscard]] Quadratic solve() const;

 private:
  void add(const std::array<double, 6>& terms, double value, double weight);

  std::array<double, 36> gram_{};
  std::array<double, 6> pull_{};
};

struct FittedPlane {
  Vec3 centroid;
  Vec3 normal;  ///< A unit vector, to either side.
};

/// The plane with the least sum of squared distances from the points; none if they lie on a line or are not finite.
std::optional<FittedPlane> fit_plane(std::span<const Vec3> points);

}  // namespace ifckernel::kernel
