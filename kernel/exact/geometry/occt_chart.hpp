#pragma once

#include <GeomAdaptor_Surface.hxx>
#include <optional>
#include <vector>

#include "kernel/math/bspline.hpp"
#include "kernel/math/surface_inversion.hpp"

namespace ifckernel::kernel::exact {

/// A side of the parameter range that is a single point in space.
struct Pole {
  Vec3 point;
  UvAxis fixed = kV;
  double value = 0;
  /// +1 or -1: the way along the other parameter that has the surface on the left.
  double orientation = 1;
};

/// An Open CASCADE surface's parameter plane: its ranges, periods and poles, and the way from points to parameters.
class OcctChart {
 public:
  explicit OcctChart(const Handle(Geom_Surface) & surface);

  [[nodiscard]] const Handle(Geom_Surface) & surface() const { return adaptor_.Surface(); }
  [[nodiscard]] bool is_plane() const { return adaptor_.GetType() == GeomAbs_Plane; }
  [[nodiscard]] bool is_analytic() const { return adaptor_.GetType() <= GeomAbs_Torus; }
  [[nodiscard]] const ParameterRanges& ranges() const { return ranges_; }
  [[nodiscard]] Vec2 low() const { return {ranges_[kU].first, ranges_[kV].first}; }

  /// Zero for a parameter that does not repeat.
  [[nodiscard]] const Vec2& period() const { return period_; }

  /// The multiple of the periods that is nearest to `step`.
  [[nodiscard]] Vec2 whole_periods(const Vec2& step) const;

  [[nodiscard]] const std::vector<Pole>& poles() const { return poles_; }

  /// The pole on which `uv` lies exactly, or null.
  [[nodiscard]] const Pole* pole_at(const Vec2& uv) const;

  /// The pole along which a loop that goes around in `around` has that orientation, or null.
  [[nodiscard]] const Pole* pole_along(UvAxis around, double orientation) const;

  /// If the surface has no border, like a sphere or a torus, a parameter that goes around it.
  [[nodiscard]] std::optional<UvAxis> periodic_direction() const;

  [[nodiscard]] Vec3 point(const Vec2& uv) const;

  /// The parameters of the nearest point.
  [[nodiscard]] Vec2 project(const Vec3& target) const;

  /// The same for a point whose parameters are close to `guess`; the result is in the same period as that.
  [[nodiscard]] Vec2 project(const Vec3& target, const Vec2& guess) const;

 private:
  /// On the line where the parameter `fixed` has `value`, at a fraction of the other's range.
  [[nodiscard]] Vec3 point_across(UvAxis fixed, double value, double fraction) const;
  /// How far that line strays from its start.
  [[nodiscard]] double width_at(UvAxis fixed, double value) const;
  /// The greatest such width, of a surface with finite ranges.
  [[nodiscard]] double width_of(UvAxis fixed) const;
  [[nodiscard]] bool is_on_spline(const Vec2& uv) const;
  void find_poles();
  void make_seeds();
  [[nodiscard]] std::vector<double> seed_parameters(UvAxis axis) const;
  [[nodiscard]] Vec2 swept_towards(const InversionSeed& seed, const Vec3& target) const;
  [[nodiscard]] Vec2 project_analytic(const Vec3& target) const;
  [[nodiscard]] SurfaceInversion invert_afresh(const Vec3& target) const;
  [[nodiscard]] SurfaceFunction as_function() const;

  GeomAdaptor_Surface adaptor_;
  std::optional<BSplineSurface> spline_;  ///< The same surface, if it is such a one and not periodic.
  ParameterRanges ranges_;
  Vec2 period_;
  std::vector<Pole> poles_;
  std::vector<InversionSeed> seeds_;  ///< Only on a surface that is not analytic.
};

}  // namespace ifckernel::kernel::exact
