#pragma once

#include <vector>

#include "kernel/math/surface_chart.hpp"
#include "kernel/repair/loop_rules.hpp"
#include "kernel/tessellation/sampling.hpp"

namespace ifckernel::kernel {

/// The coordinates in which a face is meshed: its surface's parameter plane, rotated by a right angle if need be so
/// that loops go around the surface in x, and poles are at the ends of y.
class DomainFrame {
 public:
  /// `around` is the parameter that becomes x.
  DomainFrame(const SurfaceChart& chart, UvAxis around);

  [[nodiscard]] const SurfaceChart& chart() const { return *chart_; }
  [[nodiscard]] const BandAxes& axes() const { return axes_; }
  [[nodiscard]] const ParameterRange& x() const { return axes_.around; }
  [[nodiscard]] const ParameterRange& y() const { return axes_.across; }
  [[nodiscard]] Vec2 to_uv(const Vec2& at) const { return around_ == kU ? at : Vec2{-at.y, at.x}; }
  [[nodiscard]] Vec2 from_uv(const Vec2& uv) const { return around_ == kU ? uv : Vec2{uv.y, -uv.x}; }

  /// The multiple of the periods that is nearest to `step`.
  [[nodiscard]] Vec2 whole_periods(const Vec2& step) const {
    return {x().whole_periods(step.x), y().whole_periods(step.y)};
  }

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
  UvAxis around_;
  BandAxes axes_;
};

}  // namespace ifckernel::kernel
