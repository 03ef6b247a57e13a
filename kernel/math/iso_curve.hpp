#pragma once

#include <vector>

#include "kernel/math/spline_basis.hpp"

namespace ifckernel::kernel {

/// A B-spline surface along u, at one value of v. The sums over v are taken once, so that many points on it cost no
/// more than those of a curve.
class IsoCurve {
 public:
  /// It may be asked for values of u from `from` to `to`.
  IsoCurve(const BSplineSurface& surface, double v, double from, double to);

  [[nodiscard]] SurfacePoint at(const BasisValues& along_u) const;

 private:
  /// A control point times its weight, and that weight; each with its derivative by v.
  struct Row {
    Vec3 point;
    double weight = 0;
    Vec3 point_dv;
    double weight_dv = 0;
  };

  std::size_t first_row_;
  Vec3 anchor_;
  std::vector<Row> rows_;
};

}  // namespace ifckernel::kernel
