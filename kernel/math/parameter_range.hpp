#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

#include "kernel/math/vector.hpp"

namespace ifckernel::kernel {

/// One of a surface's two parameters. It also serves as an index.
enum UvAxis : std::uint8_t { kU, kV };

constexpr UvAxis other(UvAxis axis) { return axis == kU ? kV : kU; }
constexpr double component(const Vec2& uv, UvAxis axis) { return axis == kU ? uv.x : uv.y; }
constexpr double& component(Vec2& uv, UvAxis axis) { return axis == kU ? uv.x : uv.y; }

/// What one parameter of a surface runs over.
struct ParameterRange {
  double first = -Box::kFar;
  double last = Box::kFar;
  bool closed = false;  ///< The surface at `last` is the surface at `first`, so the parameter is periodic.
  std::array<std::optional<Vec3>, 2> poles;  ///< The point that the surface shrinks to at `first` and `last`, if any.

  /// The length of the range, whether or not it is closed.
  [[nodiscard]] double period() const { return last - first; }
  [[nodiscard]] bool has_pole() const { return poles[0] || poles[1]; }

  /// `first` for 0, `last` for 1.
  [[nodiscard]] double bound(std::size_t end) const { return end == 0 ? first : last; }

  /// The nearest value at which the surface exists; in a closed range, that is any.
  [[nodiscard]] double clamped(double t) const { return closed ? t : std::clamp(t, first, last); }

  /// The same, brought between `first` and `last` by whole periods.
  [[nodiscard]] double wrapped(double t) const {
    if (t >= first && t <= last) return t;
    return closed ? t - period() * std::floor((t - first) / period()) : std::clamp(t, first, last);
  }

  /// The number of periods that is nearest to `step`; zero unless the range is closed.
  [[nodiscard]] double period_count(double step) const { return closed ? std::round(step / period()) : 0; }

  /// That many periods, as a difference of parameters.
  [[nodiscard]] double whole_periods(double step) const { return closed ? period_count(step) * period() : 0; }
};

/// Of u and of v.
using ParameterRanges = std::array<ParameterRange, 2>;

}  // namespace ifckernel::kernel
