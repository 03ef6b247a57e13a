#pragma once

#include <span>
#include <vector>

#include "kernel/math/bspline.hpp"
#include "kernel/measure/integrals.hpp"
#include "platform/lanes.hpp"

namespace ifckernel::kernel {

/// Sums up strips of a B-spline surface, each of which runs along u at one value of v. It is for one thread.
class SplineStrips {
 public:
  /// Points are measured from `origin`.
  SplineStrips(BSplineSurface surface, const Vec3& origin);

  [[nodiscard]] const BSplineSurface& surface() const { return surface_; }

  /// They ascend. Strips begin at the first, and have a Gauss rule of eight points from each to the next, so no knot
  /// may lie between.
  void set_breaks(std::vector<double> breaks);

  /// Adds the strip up to u = `end`, times `weight`.
  void add(double end, double v, double weight);

  /// Those added since the last call. `outward` is -1 if the face points against the surface's normal.
  SurfaceSums take(double outward);

 private:
  using Lanes = platform::Lanes;

  /// A control point times its weight, and that weight.
  using Homogeneous = std::array<double, 4>;

  /// A row of control points, summed at one value of v.
  struct Row {
    Homogeneous point{};
    Homogeneous derivative{};
  };

  /// Half of the points of a rule. `basis_` has the value and the derivative of each function there.
  struct Nodes {
    std::size_t first_row = 0;
    Lanes shares;
  };

  void add_rule(double from, double to);
  void sum_rows(std::size_t first, std::size_t end, double v);
  void add_samples(const Nodes& nodes, std::span<const Lanes> basis, double weight);

  BSplineSurface surface_;
  std::vector<double> breaks_;
  std::size_t order_;
  std::vector<Homogeneous> points_;
  std::vector<Nodes> nodes_;
  std::vector<Lanes> basis_;
  std::vector<Row> rows_;
  std::array<Lanes, kMonomials.size()> surface_sums_{};
  std::array<Lanes, kMonomials.size()> flux_sums_{};
};

}  // namespace ifckernel::kernel
