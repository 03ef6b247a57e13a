#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "exporters/step/fragment.hpp"
#include "kernel/exact/boundary.hpp"

namespace ifckernel::exporters::step {

/// Adds the geometry of ISO 10303-42 to a fragment. It takes metres, and reuses the directions that it has written.
class GeometryEncoder {
 public:
  /// `scale` is the number of the file's units in a metre.
  GeometryEncoder(Fragment& fragment, double scale);

  Ref point(const Vec3& point);

  /// The transform must be rigid.
  Ref placement(const Transform& t);

  Ref direction(const Vec3& unit) { return known(unit).direction; }

  struct Line {
    Ref line{};
    Ref direction{};
  };

  Line line(Ref origin, const Vec3& direction);
  Ref plane(Ref origin, const Vec3& normal, Ref x_axis);

  /// A line must have its origin.
  Ref curve(const kernel::boundary::Curve& curve);
  Ref generatrix(const kernel::boundary::Generatrix& generatrix);
  Ref surface(const kernel::boundary::Surface& surface);

 private:
  struct Direction {
    std::array<std::int64_t, 3> rounded{};
    Ref direction{};
    std::optional<Ref> vector{};
  };

  [[nodiscard]] Fixed length(double metres) const { return {metres * scale_, decimals_}; }
  Direction& known(const Vec3& unit);
  std::uint32_t& slot_for(const std::array<std::int64_t, 3>& rounded);
  Ref vector(Direction& direction);
  Ref placement(Ref origin, Ref z_axis, Ref x_axis);

  Ref encode(const kernel::boundary::Line& line);
  Ref encode(const kernel::boundary::Circle& circle);
  Ref encode(const kernel::boundary::Ellipse& ellipse);
  Ref encode(const kernel::boundary::Hyperbola& hyperbola);
  Ref encode(const kernel::boundary::Parabola& parabola);
  Ref encode(const kernel::boundary::SplineCurve& spline);
  Ref encode(const kernel::boundary::Plane& plane);
  Ref encode(const kernel::boundary::Cylinder& cylinder);
  Ref encode(const kernel::boundary::Cone& cone);
  Ref encode(const kernel::boundary::Sphere& sphere);
  Ref encode(const kernel::boundary::Torus& torus);
  Ref encode(const kernel::boundary::RevolvedSurface& surface);
  Ref encode(const kernel::boundary::ExtrudedSurface& surface);
  Ref encode(const kernel::boundary::SplineSurface& spline);

  Fragment& fragment_;
  double scale_;
  int decimals_;
  std::vector<Direction> directions_;
  std::vector<std::uint32_t> slots_;  ///< A hash table of places in `directions_`, counted from 1.
};

}  // namespace ifckernel::exporters::step
