#pragma once

#include <vector>

#include "kernel/math/surface_chart.hpp"
#include "kernel/tessellation/sampling.hpp"

namespace ifckernel::kernel {

/// A surface's parameter plane, turned by a right angle if need be so that poles are at the ends of y and loops go
/// round the surface in x. Turning keeps the sense of loops.
class DomainFrame {
 public:
  DomainFrame(const SurfaceChart& chart, bool rotated);

  [[nodiscard]] const SurfaceChart& chart() const { return *chart_; }
  [[nodiscard]] const ParameterRange& x() const { return x_; }
  [[nodiscard]] const ParameterRange& y() const { return y_; }
  [[nodiscard]] bool is_rotated() const { return rotated_; }
  [[nodiscard]] Vec2 to_uv(const Vec2& at) const { return rotated_ ? Vec2{-at.y, at.x} : at; }
  [[nodiscard]] Vec2 from_uv(const Vec2& uv) const { return rotated_ ? Vec2{uv.y, -uv.x} : uv; }

  struct Sample {
    Vec3 position;
    Vec3 normal;
  };
  [[nodiscard]] Sample sample(const Vec2& at) const;
  [[nodiscard]] Vec3 position(const Vec2& at) const { return chart_->evaluate(to_uv(at)).position; }

  /// The ascending values of x (`along_x`) or y, from `low` to `high`, at which a grid is about fine enough.
  [[nodiscard]] std::vector<double> grid_lines(bool along_x, const Vec2& low, const Vec2& high,
                                               const MeshTolerance& mesh_tolerance, const Context& context) const;

 private:
  const SurfaceChart* chart_;
  bool rotated_;
  ParameterRange x_;
  ParameterRange y_;
};

}  // namespace ifckernel::kernel
