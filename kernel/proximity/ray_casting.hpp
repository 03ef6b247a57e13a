#pragma once

#include <optional>
#include "kernel/proximity/indexed_surface.hpp"

namespace ifckernel::kernel {

/// The points `origin + t * direction` for t from 0.
class RayProbe {
 public:
  RayProbe(const Vec3& origin, const Vec3& direction);

  /// The t at which it enters the box; infinity if it misses.
  [[nodiscard]] double entry(const Box& box) const {
    const Vec3 low = box.low - origin_;
    const Vec3 high = box.high - origin_;
    const Vec3 a{low.x * per_step_.x, low.y * per_step_.y, low.z * per_step_.z};
    const Vec3 b{high.x * per_step_.x, high.y * per_step_.y, high.z * per_step_.z};
    const double enters = std::max(std::max(std::min(a.x, b.x), std::min(a.y, b.y)), std::max(std::min(a.z, b.z), 0.0));
    const double leaves = std::min(std::min(std::max(a.x, b.x), std::max(a.y, b.y)), std::max(a.z, b.z));
    // Widened by more than rounding, so that a box without thickness is not missed.
    return enters <= leaves * (1 + 1e-12) ? enters : Box::kFar;
  }

  struct Crossing {
    double t;
    bool is_leaving;  ///< From behind the triangle.
  };

  /// A ray through an edge meets both triangles there.
  [[nodiscard]] std::optional<Crossing> crossing(const Corners& corners) const;

 private:
  Vec3 origin_;
  Vec3 direction_;
  Vec3 per_step_;
};

/// The first triangle before `bound`, which it lowers to there; kNoIndex if there is none.
Index first_hit(const IndexedMesh& mesh, const RayProbe& ray, double& bound);

/// Whether it is closed and goes round the point. For a point on it, the answer is either.
bool encloses(const IndexedMesh& mesh, const Vec3& point);

}  // namespace ifckernel::kernel
