#pragma once

#include <GeomAdaptor_Surface.hxx>
#include <optional>
#include <vector>

#include "kernel/math/vector.hpp"

namespace ifckernel::kernel::exact {

/// One of a surface's two parameters.
using Parameter = double Vec2::*;
inline constexpr Parameter kU = &Vec2::x;
inline constexpr Parameter kV = &Vec2::y;

constexpr Parameter other(Parameter parameter) { return parameter == kU ? kV : kU; }

/// A side of the parameter range that is a single point in space.
struct Pole {
  Vec3 point;
  Parameter fixed = kV;
  double value = 0;
  /// +1 or -1: the way along the other parameter that has the surface on the left.
  double orientation = 1;
};

/// A surface's parameter plane: where it repeats, where it collapses, and where a point in space lies on it.
class OcctChart {
 public:
  explicit OcctChart(const Handle(Geom_Surface) & surface);

  [[nodiscard]] const Handle(Geom_Surface) & surface() const { return adaptor_.Surface(); }
  [[nodiscard]] bool is_plane() const { return adaptor_.GetType() == GeomAbs_Plane; }
  [[nodiscard]] bool is_analytic() const { return adaptor_.GetType() <= GeomAbs_Torus; }
  [[nodiscard]] const Vec2& low() const { return low_; }

  /// Zero for a parameter that does not repeat.
  [[nodiscard]] const Vec2& period() const { return period_; }

  /// The multiple of the periods that is nearest to `step`.
  [[nodiscard]] Vec2 whole_periods(const Vec2& step) const;

  [[nodiscard]] const std::vector<Pole>& poles() const { return poles_; }

  /// The pole on which `uv` lies exactly, or null.
  [[nodiscard]] const Pole* pole_at(const Vec2& uv) const;

  /// The pole that is circled by going along `parameter` with that heading, or null.
  [[nodiscard]] const Pole* pole_along(Parameter parameter, double orientation) const;

  /// If the surface has no border, like a sphere or a torus, a parameter that goes around it.
  [[nodiscard]] std::optional<Parameter> periodic_direction() const;

  [[nodiscard]] Vec3 point(const Vec2& uv) const;

  /// The parameters of the nearest point.
  [[nodiscard]] Vec2 project(const Vec3& target) const;

  /// The same for a point whose parameters are close to `near`; the result is in the same period as that.
  [[nodiscard]] Vec2 project(const Vec3& target, const Vec2& near) const;

 private:
  struct Seed {
    Vec2 uv;
    Vec3 point;
  };

  void find_poles();
  void sow_seeds();
  [[nodiscard]] std::vector<double> seed_parameters(Parameter parameter) const;
  [[nodiscard]] Vec2 aimed(const Seed& seed, const Vec3& target) const;
  [[nodiscard]] Vec2 project_analytic(const Vec3& target) const;
  [[nodiscard]] Vec2 descend(const Vec3& target, Vec2 uv) const;
  [[nodiscard]] Vec2 confined(Vec2 uv) const;

  GeomAdaptor_Surface adaptor_;
  Vec2 low_;
  Vec2 high_;
  Vec2 period_;
  std::vector<Pole> poles_;
  std::vector<Seed> seeds_;  ///< Where projections start on a surface that has no formula for them.
};

}  // namespace ifckernel::kernel::exact
