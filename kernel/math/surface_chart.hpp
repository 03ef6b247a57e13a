#pragma once

#include <array>
#include <optional>
#include <vector>

#include "kernel/math/surface.hpp"

namespace ifckernel::kernel {

/// What one parameter of a surface runs over.
struct ParameterRange {
  double first = -Box::kFar;
  double last = Box::kFar;
  bool closed = false;                       ///< The surface at `last` is the surface at `first`.
  std::array<std::optional<Vec3>, 2> poles;  ///< The point that the surface shrinks to at `first` and `last`, if any.

  [[nodiscard]] double period() const { return last - first; }
};

/// A surface's parameter plane: its extent, where it closes or pinches, and the way from points to parameters.
/// The surface must outlive it.
class SurfaceChart {
 public:
  explicit SurfaceChart(const Surface& surface);

  [[nodiscard]] const Surface& surface() const { return *surface_; }

  /// 0 for u, 1 for v.
  [[nodiscard]] const ParameterRange& range(int direction) const { return direction == 0 ? u_ : v_; }

  /// Also for parameters that have gone round a closed surface.
  [[nodiscard]] SurfacePoint evaluate(const Vec2& uv) const;

  /// The unit normal, also at a pole. `at` is the surface at `uv`.
  [[nodiscard]] Vec3 normal(const Vec2& uv, const SurfacePoint& at) const;

  /// The parameters, within their ranges, of the nearest point. `near` only speeds the search up.
  [[nodiscard]] Vec2 project(const Vec3& point, const std::optional<Vec2>& near = {}) const;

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
  [[nodiscard]] Vec2 project_on(const BSplineSurface& surface, const Vec3& point,
                                const std::optional<Vec2>& near) const;

  const Surface* surface_;
  ParameterRange u_;
  ParameterRange v_;
  // Where searches start: along the generatrix, or a grid of the two lists.
  std::vector<double> first_samples_;
  std::vector<double> second_samples_;
  std::vector<Vec3> sample_points_;
};

}  // namespace ifckernel::kernel
