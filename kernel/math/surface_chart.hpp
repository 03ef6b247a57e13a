#pragma once

#include <optional>
#include <vector>

#include "kernel/math/surface.hpp"
#include "kernel/math/surface_inversion.hpp"

namespace ifckernel::kernel {

/// A surface's parameter plane: its ranges, periods and poles, and the way from points to parameters.
/// The surface must outlive it.
class SurfaceChart {
 public:
  explicit SurfaceChart(const Surface& surface);

  [[nodiscard]] const Surface& surface() const { return *surface_; }

  [[nodiscard]] const ParameterRanges& ranges() const { return ranges_; }

  /// 0 for u, 1 for v.
  [[nodiscard]] const ParameterRange& range(int axis) const { return ranges_[axis == kU ? kU : kV]; }

  /// Also for parameters that have gone round a closed surface.
  [[nodiscard]] SurfacePoint evaluate(const Vec2& uv) const;

  /// The unit normal, also at a pole. `at` is the surface at `uv`.
  [[nodiscard]] Vec3 normal(const Vec2& uv, const SurfacePoint& at) const;

  /// The parameters, within their ranges, of the nearest point. `guess` only speeds the search up.
  [[nodiscard]] Vec2 project(const Vec3& point, const std::optional<Vec2>& guess = {}) const;

 private:
  void initialise(const Plane& plane);
  void initialise(const Cylinder& cylinder);
  void initialise(const Sphere& sphere);
  void initialise(const Torus& torus);
  void initialise(const RevolvedSurface& surface);
  void initialise(const ExtrudedSurface& surface);
  void initialise(const BSplineSurface& surface);

  void initialise_generatrix(const TrimmedCurve& generatrix, ParameterRange& range);
  void stop_at_axis(const RevolvedSurface& surface);

  [[nodiscard]] Vec2 project_on(const RevolvedSurface& surface, const Vec3& point) const;
  [[nodiscard]] Vec2 project_on(const ExtrudedSurface& surface, const Vec3& point) const;
  [[nodiscard]] Vec2 wrapped(const Vec2& uv) const;
  [[nodiscard]] Vec2 project_on_spline(const Vec3& point, const std::optional<Vec2>& guess) const;

  const Surface* surface_;
  ParameterRanges ranges_;

  // Where point inversion starts. On a swept surface it is one on a curve: the generatrix, as seen along the sweep.
  std::vector<double> generatrix_parameters_;
  std::vector<Vec3> generatrix_points_;
  std::vector<InversionSeed> seeds_;  ///< On a B-spline surface.
};

}  // namespace ifckernel::kernel
